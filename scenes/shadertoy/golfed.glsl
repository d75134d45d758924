// Counts the discs around a pixel. Nothing is initialised: WebGL starts every variable at zero.
#define V vec2
void mainImage(out vec4 O,V u){V p=u/iResolution.y*4.-2.;float n;
for(float i;i<4.;i++)n+=step(length(p-.7*sin(i*1.5708+V(0,1.5708))),1.);O+=n*vec4(.1,.2,.25,0);}
