// The loop along a ray. A component before it supplies sampleValue and sampleWithGradient. The mode
// supplies the functions below, and keeps all that it has gathered in one vec4. Its settle() is
// called after each part of a ray, while that part's voxels are still at hand.
//
// A software driver runs both sides of a branch, and tests a loop's condition after its body. So
// the loops are do-while, and samples are taken in groups with no branch among them.
#include "volume/leap.glsl"
#include "volume/tiles.glsl"
#ifdef AS_LAYER
#include "common/view.glsl"
#include "frame/append.glsl"
#endif

#ifdef IN_PARTS
layout(binding = 0, rgba32f) uniform image2D rayStates;
uniform vec3 partLow; // The positions that this brick owns.
uniform vec3 partHigh;
uniform vec2 chunk; // Its first sample within the brick, and one past its last.
#endif

layout(location = 0) out vec4 color;
#ifdef VEIL
layout(location = 1) out vec4 veil;
#endif

float depthOfIndex(Ray ray, float index) {
    return (index - ray.tToIndex.y) / ray.tToIndex.x * tToDepth.x + tToDepth.y;
}

// The first and last sample that can matter.
vec2 samplesToTake(Ray ray) {
    vec2 span = tileSpan();
    vec2 indices = span * ray.tToIndex.x + ray.tToIndex.y;
    float last = min(ceil(indices.y) + 1.0, ray.count - (samplesExit ? 0.0 : 1.0));
    return vec2(max(floor(indices.x), 0.0), span.x <= span.y && ray.count > 0.0 ? last : -1.0);
}

void march(Ray ray, Mode mode, float index, float last, inout vec4 state) {
    Leaper leaper = leaperOf(ray);
    do {
#ifdef LEAPING
        float skipped;
        do {
            skipped = mayLeap(state) ? emptySamples(ray, leaper, index) : 0.0;
            index += skipped;
        } while (skipped > 0.0 && index <= last);
#endif
#ifdef PRE_INTEGRATED
        beginSegments(ray, index - 1.0);
#endif
        addSample(ray, mode, index, index <= last, state);
        addSample(ray, mode, index + 1.0, index + 1.0 <= last, state);
        addSample(ray, mode, index + 2.0, index + 2.0 <= last, state);
        addSample(ray, mode, index + 3.0, index + 3.0 <= last, state);
        index += 4.0;
    } while (index <= last && !isDone(mode, state));
}

#ifdef IN_PARTS
// The first sample of this draw, and one past its last. Neighbouring bricks work out the face
// between them by the same arithmetic, so each sample falls to exactly one.
vec2 partOf(Ray ray, float total) {
    vec3 inverse = safeInverse(ray.stride);
    precise vec3 toLow = (partLow - ray.start) * inverse;
    precise vec3 toHigh = (partHigh - ray.start) * inverse;
    float first = max(ceil(greatest(min(toLow, toHigh))), 0.0);
    float end = min(ceil(least(max(toLow, toHigh))), total);
    return vec2(first + chunk.x, min(first + chunk.y, end));
}
#endif

void main() {
    Ray ray = makeRay(gl_FragCoord.xy);
    Mode mode = modeOf(ray);
    vec2 samples = samplesToTake(ray);
    vec4 state = firstState(ray);
#ifdef IN_PARTS
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    float total = ray.count + (samplesExit ? 1.0 : 0.0);
    vec2 part = partOf(ray, total);
    bool takesPart = part.x < part.y && ray.count > 0.0;
    if (takesPart) {
        if (part.x > 0.0)
            state = imageLoad(rayStates, pixel);
        if (!isDone(mode, state)) {
            march(ray, mode, max(samples.x, part.x), min(samples.y, part.y - 1.0), state);
            settle(ray, mode, state);
        }
        imageStore(rayStates, pixel, state);
    }
    bool shows = takesPart && part.y == total;
#else
    march(ray, mode, samples.x, samples.y, state);
    settle(ray, mode, state);
    bool shows = ray.count > 0.0;
#endif
    color = shows ? pixelOf(ray, mode, state) : vec4(0.0);
#ifdef VEIL
#ifdef SPREAD_ALONG_RAY
    float index = absorbedIndices.x / max(absorbedIndices.y, 1e-20);
    float opacity = absorbedIndices.y / max(absorbedIndices.y + state.a, 1e-20);
#else
    float index = layerIndex(ray, state);
    float opacity = color.a;
#endif
    veil = opacity > 0.0 ? opacity * vec4(1.0 / max(depthOfIndex(ray, index), 1e-20), 0.0, 0.0, 1.0)
                         : vec4(0.0);
#endif
#ifdef AS_LAYER
    // Among translucent surfaces and other media, it takes its place as one more fragment.
    if (color.a > 0.0) {
        float z = zOf(max(depthOfIndex(ray, layerIndex(ray, state)), depthOf(1.0)));
        Fragment f = plainFragment(color.rgb / color.a, ray.toEye, z);
        f.opacity = color.a;
        f.response = unlitResponse;
        append(f);
    }
    color = vec4(0.0);
#endif
}
