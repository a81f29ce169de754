export { findBrowser, launchBrowser } from './browser';
export { plotlySource } from './plotly-source';
export { renderFigures } from './render';
