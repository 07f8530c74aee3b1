/** For series in charts. They stay apart for the color-blind. */
export const COLORS = ['#2b6cb0', '#d9822b', '#2f9e77', '#a855a0', '#56b4e9', '#8a6d3b', '#c53030', '#667085'] as const;

export const STYLE = `
:root{--ink:#1c2733;--soft:#586574;--rule:#dde3ea;--wash:#f4f6f9;--brand:#1f3a5f;--blue:#2b6cb0;--full:#b45f06;--over:#c53030}
*{box-sizing:border-box}
html{-webkit-text-size-adjust:100%;print-color-adjust:exact;-webkit-print-color-adjust:exact}
body{margin:0;color:var(--ink);background:#fff;font:15px/1.5 -apple-system,"Segoe UI",Roboto,"Helvetica Neue",Arial,sans-serif;font-variant-numeric:tabular-nums}
header,nav,main,footer{max-width:1180px;margin:0 auto;padding:0 24px}
header{padding-top:36px}
h1{margin:0;font-size:30px;line-height:1.2;color:var(--brand);overflow-wrap:anywhere}
h2{margin:44px 0 8px;padding-bottom:6px;font-size:20px;color:var(--brand);border-bottom:2px solid var(--brand)}
h3{margin:22px 0 6px;font-size:15px}
p{margin:8px 0;max-width:135ch;overflow-wrap:anywhere}
a{color:var(--blue);text-decoration:none}
a:hover{text-decoration:underline}
nav{display:flex;flex-wrap:wrap;gap:2px 18px;margin-top:22px;font-size:13px}
footer{margin-top:48px;padding-bottom:32px}
.note,footer{color:var(--soft);font-size:13px}
.caveat{max-width:none;padding:8px 14px;background:#fff7e8;border-left:4px solid #d9822b}
.cards{display:flex;flex-wrap:wrap;gap:12px;margin:20px 0 14px}
.card{flex:1 1 150px;max-width:380px;padding:12px 16px;background:var(--wash);border-radius:6px;font-size:13px;color:var(--soft)}
.card b{display:block;font-size:22px;line-height:1.35;color:var(--ink);white-space:nowrap}
.card small{font-size:13px;font-weight:400}
.card.main{flex-basis:230px;background:var(--brand);color:#d5e0ee}
.card.main b{color:#fff}
.scroll{overflow-x:auto;margin:10px 0;background:linear-gradient(#fff,#fff) right/14px 100% no-repeat local,linear-gradient(to left,#0003,#0000) right/12px 100% no-repeat scroll}
table{border-collapse:collapse;font-size:13px}
th,td{padding:4px 10px;text-align:right;white-space:nowrap;border-bottom:1px solid var(--rule)}
thead th{vertical-align:bottom;white-space:normal;background:var(--wash);border-bottom:1px solid #9aa7b5;font-weight:600}
.t{text-align:left}
@media screen{table:has(th:nth-child(13)){font-size:12px}table:has(th:nth-child(13)) :is(th,td:not(.in)){padding:4px 6px}}
td.wrap{white-space:normal;min-width:16em}
tr.total td{font-weight:700;border-top:1px solid #9aa7b5}
tr.aside td{color:var(--soft);font-style:italic;font-weight:400}
td.topic{color:var(--full);font-weight:600}
td.sum{font-weight:700}
td.in{padding-left:24px}
td.full{color:var(--full);background:#fff3df;font-weight:600}
td.over{color:var(--over);background:#fde8e8;font-weight:700}
summary{margin:10px 0;color:var(--blue);cursor:pointer;font-size:14px}
figure{margin:0;break-inside:avoid}
figcaption{font-size:13px;font-weight:600;overflow-wrap:anywhere}
figcaption span{font-weight:400;color:var(--soft)}
.charts{display:grid;grid-template-columns:repeat(auto-fill,minmax(min(100%,300px),1fr));gap:18px 28px;margin:14px 0}
svg{display:block;max-width:100%;height:auto;font-size:11px}
svg text:not([fill]){fill:var(--ink)}
.legend{display:flex;flex-wrap:wrap;gap:2px 16px;font-size:13px;color:var(--soft)}
.legend i{display:inline-block;width:12px;height:12px;margin-right:5px;vertical-align:-1px;border-radius:2px}
@media screen and (max-width:640px){header,nav,main,footer{padding-left:14px;padding-right:14px}h1{font-size:24px}.card b{font-size:18px}}
@page{margin:12mm}
@media print{
body{font-size:11px}.note,.legend,figcaption,summary,footer{font-size:10px}nav{display:none}header,main,footer{max-width:none;padding:0}
h2{margin-top:24px;font-size:16px}h3{font-size:12px}h2,h3,summary,h2+p,h3+p,.legend:has(+figure,+.charts,+.scroll){break-after:avoid}tr{break-inside:avoid}.card b{font-size:16px}.card,.card small{font-size:10px}
.scroll{overflow:visible;background:none}table{font-size:10px}th,td{padding:2px 6px}td.t{white-space:normal}td.wrap{min-width:0}
table:has(th:nth-child(10)){font-size:8px}table:has(th:nth-child(10)) :is(th,td){padding:2px 3px}
.charts{grid-template-columns:repeat(3,1fr)}svg{min-width:0!important;max-height:225mm}
details:not([open]),section:has(>h2+p+details:last-child:not([open])){display:none}
}`;
