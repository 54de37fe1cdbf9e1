// Passes the latest pass on to be added to the sum.

uniform sampler2D latest;

layout(location = 0) out vec4 color;

void main() {
    color = texelFetch(latest, ivec2(gl_FragCoord.xy), 0);
}
