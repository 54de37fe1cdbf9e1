// What every kind of geometry says of itself at a pixel, and the 16 bytes in which that waits to be
// lit: in the surface buffer if it is opaque, and otherwise in the pixel's list.

const uint litResponse = 0u;
const uint unlitResponse = 1u;  // Its colour is shown as it is.
const uint groundResponse = 2u; // The same, darkened by the shadows that fall on it.

struct Fragment {
    vec3 color; // Linear.
    float opacity;
    vec3 normal; // In the camera's axes, on the side that is seen.
    vec3 bareNormal; // Before any normal map. Shadows and occlusion go by it.
    float metallic;
    float roughness;
    float exposure; // The share of the environment that reaches it.
    vec3 emission;
    uint response;
    // These are not stored.
    float z;
    vec2 uv;
    float value;
};

const float brightestEmission = 64.0;

Fragment plainFragment(vec3 color, vec3 normal, float z) {
    return Fragment(color, 1.0, normal, normal, 0.0, 1.0, 1.0, vec3(0.0), litResponse, z,
            vec2(0.0), 0.0);
}

// Through signed integers, whose conversions are the faster on a CPU.
int quantized(float fraction, float top) {
    return int(clamp(fraction, 0.0, 1.0) * top + 0.5);
}

int packTens(vec3 v) {
    return quantized(v.x, 1023.0) | quantized(v.y, 1023.0) << 10 | quantized(v.z, 1023.0) << 20;
}

vec3 unpackTens(int word) {
    return vec3(ivec3(word, word >> 10, word >> 20) & 1023) / 1023.0;
}

// Folds the lower half of an octahedron over the corners of its square, or back.
vec2 folded(vec2 v) {
    return (1.0 - abs(v.yx)) * vec2(v.x < 0.0 ? -1.0 : 1.0, v.y < 0.0 ? -1.0 : 1.0);
}

int packDirection(vec3 direction) {
    vec3 n = direction / (abs(direction.x) + abs(direction.y) + abs(direction.z));
    vec2 square = 0.5 * (n.z < 0.0 ? folded(n.xy) : n.xy) + 0.5;
    return quantized(square.x, 4094.0) | quantized(square.y, 4094.0) << 12;
}

vec3 unpackDirection(int word) {
    vec2 square = vec2(ivec2(word, word >> 12) & 4095) / 2047.0 - 1.0;
    float height = 1.0 - abs(square.x) - abs(square.y);
    return normalize(vec3(height < 0.0 ? folded(square) : square, height));
}

// In the last word of a record, marks a bare normal. That takes the place of an emission of zero.
const int bareNormalMark = 1 << 30;

// Roots give dark colours the finer steps.
uvec4 packFragment(Fragment f) {
    int last = packTens(sqrt(sqrt(f.emission / brightestEmission)));
#ifdef NORMAL_MAP
    last = last == 0 ? packDirection(f.bareNormal) | bareNormalMark : last;
#endif
    return uvec4(uint(packTens(sqrt(f.color))) | f.response << 30,
                 packDirection(f.normal) | quantized(f.exposure, 127.0) << 24,
                 quantized(f.opacity, 65535.0) | quantized(f.roughness, 255.0) << 16 |
                     quantized(f.metallic, 127.0) << 24,
                 last);
}

Fragment unpackFragment(uvec4 record, float z) {
    ivec4 words = ivec4(record);
    bool mapped = words.w >= bareNormalMark;
    vec3 root = unpackTens(words.x);
    vec3 glow = unpackTens(mapped ? 0 : words.w);
    glow *= glow;
    return Fragment(root * root, float(words.z & 65535) / 65535.0, unpackDirection(words.y),
                    unpackDirection(mapped ? words.w : words.y), float(words.z >> 24) / 127.0,
                    float(words.z >> 16 & 255) / 255.0, float(words.y >> 24) / 127.0,
                    glow * glow * brightestEmission, record.x >> 30, z, vec2(0.0), 0.0);
}
