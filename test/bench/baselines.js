// Two other ways to put four digits on the chip, as Espruino modules.

/** The way that most drivers take: a font, and a digitalWrite for each edge. */
export const PER_EDGE = `exports.connect=function(stb,clk,dio){
var font=[63,6,91,79,102,109,125,7,127,111];
function send(bytes){digitalWrite(stb,0);bytes.forEach(function(b){for(var i=0;i<8;i++){digitalWrite(clk,0);digitalWrite(dio,b>>i&1);digitalWrite(clk,1)}});digitalWrite(stb,1)}
digitalWrite([stb,clk],3);
return{print:function(text){var ram=[192];for(var i=0;i<7;i++)ram.push(font[text[i]]|0,0);send([64]);send(ram)}}}`;

/** The least that any driver can do: two native calls that play a frame which is already prepared. */
export const FLOOR = `exports.connect=function(stb,clk,dio){
var wave=new Uint8Array(270).fill(63),play=shiftOut.bind(0,[dio,dio,clk,clk,stb,stb],{}),mode=pinMode.bind(0,dio);
return{print:function(){mode("output");play(wave)}}}`;
