import { loadNetwork } from './lib/evaluate/network';
import { buildGraph } from './lib/graph/build';
import { LinkList } from './lib/graph/links';
import { randomStream } from './lib/generate/random';
const redraw=(name,f)=>{const g=loadNetwork(name);const l=new LinkList(g.nodes);const r=randomStream(0,'x');for(let u=0;u<g.nodes;u++)for(const {node} of g.neighbours(u))if(u<node)l.addLink(u,node,f(r));return buildGraph(l,name)};
const gs=[];
for(const n of ['grid:120','fat-tree:36'])for(const w of ['normal','discrete'])gs.push([n+' '+w,loadNetwork(n,{weights:w})]);
for(const [f,c] of [['europe.json','dist'],['world.json','dist'],['caida-as7018.json','dist'],['brite-topdown.brite','length']])gs.push([f,loadNetwork('../shared/networks/'+f,{cost:c,onNotice(){}})]);
for(const n of ['grid:120','fat-tree:36','barabasi-albert:10000']){gs.push([n+' wide',redraw(n,r=>10**(9*r()))]);gs.push([n+' zeros',redraw(n,r=>r()<.2?0:r())]);}
function sim(g,s,P){const {offsets:o,heads:h,weights:w,nodes:n}=g;const d=new Float64Array(n).fill(Infinity),idle=new Uint8Array(n).map((_,u)=>+(o[u+1]-o[u]>1));
 let W=[],arcs=0,scans=0,items=0,rounds=0;const scan=u=>{scans++;for(let a=o[u];a<o[u+1];a++){arcs++;const v=h[a];if(d[u]+w[a]<d[v]){d[v]=d[u]+w[a];if(idle[v]){idle[v]=0;W.push(v)}}}};
 d[s]=0;idle[s]=0;scan(s);const st={};
 while(W.length){rounds++;const t=P(W,d,st);const near=[],far=[];for(const u of W){items++;(d[u]<=t?near:far).push(u)}st.near=near.length;st.size=W.length;W=far;for(const u of near){idle[u]=1;scan(u)}}
 return [arcs,scans,items,rounds]}
const sw=(g,k)=>g.weights[Math.floor((Math.imul(k,0x9e3779b9)>>>0)/2**32*g.arcs)];
const cur=g=>{let s=0;for(let i=0;i<32;i+=4)s+=Math.min(...[0,1,2,3].map(j=>sw(g,i+j)));return s/16};
const q=(g,p)=>Array.from({length:32},(_,i)=>sw(g,i)).sort((a,b)=>a-b)[Math.floor(p*32)];
const mk=(k,stride)=>(W,d)=>{let m=Infinity;for(let i=0;i<k;i++)m=Math.min(m,d[W[Math.floor((i+.5)/k*W.length)]]);return m+stride};
const pols={cur:g=>mk(3,cur(g)),k4:g=>mk(4,cur(g)),k8:g=>mk(8,cur(g)),k8x2:g=>mk(8,2*cur(g)),k8q25:g=>mk(8,q(g,.25)),k8qd:g=>mk(8,q(g,Math.min(.9,1.2*g.nodes/g.arcs))),k16qd:g=>mk(16,q(g,Math.min(.9,1.5*g.nodes/g.arcs))),k8qd2:g=>mk(8,q(g,Math.min(.9,2*g.nodes/g.arcs))),k4qd:g=>mk(4,q(g,Math.min(.9,1.2*g.nodes/g.arcs)))};
console.log(''.padEnd(28),Object.keys(pols).map(k=>k.padStart(17)).join(''));
for(const [n,g] of gs){console.log(n.padEnd(28),Object.values(pols).map(p=>{const P=p(g);const t=[0,0,0,0];const K=g.nodes>5000?6:30;for(let i=0;i<K;i++)sim(g,Math.floor((i*.618+.3)%1*g.nodes),P).forEach((v,j)=>t[j]+=v/K);
 return `${((t[0]*2+t[1]*5+t[2]*1.2+t[3]*40)/1000).toFixed(0)} ${(t[0]/g.arcs).toFixed(2)}/${(t[2]/g.nodes).toFixed(1)}`.padStart(17)}).join(''))}
