// The colours of a person: their own, one that is given, or ones that show the clusters or levels.

// Roots of linear colours, and opacity, as packColor writes them.
vec4 unpackColor(int word) {
    vec4 bytes = vec4(ivec4(word, word >> 8, word >> 16, word >> 24) & 255) / 255.0;
    return vec4(bytes.rgb * bytes.rgb, bytes.a);
}

// `tint` is as the enum Tint has it. The first four colours are in `first`.
vec3 colorOfTint(int tint, ivec4 first, int fifth) {
    int word = tint < 3 ? (tint < 2 ? first.x : first.y) : tint < 5 ? (tint < 4 ? first.z : first.w)
                                                                    : fifth;
    return tint == 0 ? vec3(1.0) : unpackColor(word).rgb;
}

// From red at 0, through green, to blue at 2/3.
vec3 colorOfHue(float hue) {
    vec3 pure = clamp(abs(6.0 * fract(hue + vec3(1.0, 2.0, 1.0) / vec3(1.0, 3.0, 3.0)) - 3.0) - 1.0,
                      0.0, 1.0);
    return 0.06 + 0.7 * pure * pure;
}
