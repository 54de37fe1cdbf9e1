// Passes a texture on, pixel for pixel, to be blended into the target.

uniform sampler2D source;

layout(location = 0) out vec4 color;

void main() {
    color = texelFetch(source, ivec2(gl_FragCoord.xy), 0);
}
