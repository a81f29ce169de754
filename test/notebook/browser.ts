import { findBrowser, launchBrowser } from '../../lib/present/export';

export const lacksBrowser = !findBrowser() && 'Chrome or Chromium is not installed';

/** A page that may load only what starts with `allowed`. Other requests are stopped, and listed in `strays`. */
export async function openPage(context, allowed) {
  const browser = await launchBrowser();
  context.after(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 1300, height: 900 } });
  page.setDefaultTimeout(60_000);
  const strays = [];
  await page.route(
    (url) => !url.href.startsWith(allowed),
    (route) => (strays.push(route.request().url()), route.abort()),
  );
  return { page, strays };
}
