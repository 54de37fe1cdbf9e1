// Turns the sum of the passes into the picture: over the background, with straight alpha, and with
// its top row first.

uniform sampler2D sum;
uniform vec4 covered; // The lower left and upper right of the part of it that counts.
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
    ivec2 pixel = ivec2(gl_FragCoord.x, topRow - int(gl_FragCoord.y));
    bool counts =
        all(greaterThanEqual(vec2(pixel), covered.xy)) && all(lessThan(vec2(pixel), covered.zw));
    vec4 light = counts ? texelFetch(sum, pixel, 0) * passWeight : vec4(0.0);
    light += (1.0 - light.a) * background;
    color = vec4(light.rgb / max(light.a, 1e-12), light.a);
    // Blue comes first, as the window system wants it, so that reading back is a plain copy.
    color.rgb = linearToSrgb(color.bgr);
}
