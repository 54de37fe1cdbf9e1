// Turns the sum of the passes into the picture: over the background, with straight alpha, and with
// its top row first.

uniform sampler2D sum;
uniform float passWeight;
uniform int topRow;
uniform vec4 background;

layout(location = 0) out vec4 color;

// IEC 61966-2-1.
vec3 linearToSrgb(vec3 light) {
    vec3 curve = 1.055 * pow(max(light, 1e-6), vec3(1.0 / 2.4)) - 0.055;
    return mix(curve, 12.92 * light, lessThanEqual(light, vec3(0.0031308)));
}

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec4 light = texelFetch(sum, ivec2(pixel.x, topRow - pixel.y), 0) * passWeight;
    light += (1.0 - light.a) * background;
    color = vec4(light.rgb / max(light.a, 1e-12), light.a);
#ifdef ENCODE_SRGB
    // Blue comes first, as the window system wants it, so that reading back is a plain copy.
    color.rgb = linearToSrgb(color.bgr);
#endif
}
