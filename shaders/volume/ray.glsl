// A pixel's ray through the volume, in voxel indices. The part inside is cut into equal segments,
// none longer than the step, with one sample in each. So the samples cover the exact length.
#include "common/math.glsl"

// The matrices of RayBundle.
uniform mat3 pixelToOrigin;
uniform mat3 pixelToDirection;
uniform mat3 pixelToView;
uniform vec3 boxLow;
uniform vec3 boxHigh;
uniform float jitter; // 1 or 0.
uniform vec3 passPhase; // And where a tile lies in its picture.
uniform vec2 tToDepth; // A factor and an offset.

#ifdef ENDS_AT_OPAQUE
#include "common/view.glsl"
uniform sampler2D opaqueDepths;
#endif

#ifdef CUT
const int maxCuts = 16; // Ten clip planes and the faces of the crop box.
uniform vec4 cutPlanes[maxCuts];
uniform float cutLights[maxCuts];
uniform float cutCaps[maxCuts]; // 1 or 0.
uniform int cutCount;
uniform float cutFadePerStep;
#endif

struct Ray {
    vec3 start;      // Sample 0.
    vec3 stride;     // From one sample to the next.
    float count;     // Of segments. Zero if the ray misses.
    float entry;     // Where the ray comes in, as a sample index from -1 to 0.
    float exit;      // Where it leaves.
    float stepShare; // The length of a segment over that of the step.
    vec2 tToIndex;   // The factor and the offset.
    vec3 toEye;      // In the camera's axes.
    // If it comes in through a cut: how that face is lit, and its share in the lighting of sample 0
    // and the fall in that from each sample to the next.
    vec3 cutFace;
    bool capped; // That cut closes solids.
    vec2 span;   // The t at which it comes in and leaves.
};

Ray makeRay(vec2 pixel) {
    vec3 origin = pixelToOrigin * vec3(pixel, 1.0);
    vec3 direction = pixelToDirection * vec3(pixel, 1.0);
    vec3 view = pixelToView * vec3(pixel, 1.0);

    vec3 inverse = safeInverse(direction);
    vec3 toLow = (boxLow - origin) * inverse;
    vec3 toHigh = (boxHigh - origin) * inverse;
    float enter = max(greatest(min(toLow, toHigh)), 0.0);
    float leave = least(max(toLow, toHigh));
    vec3 cutFace = vec3(0.0);
    bool capped = false;
#ifdef CUT
    for (int i = 0; i < cutCount; ++i) {
        float rate = dot(cutPlanes[i].xyz, direction);
        rate = abs(rate) < 1e-20 ? 1e-20 : rate;
        float crossing = -dot(cutPlanes[i], vec4(origin, 1.0)) / rate;
        cutFace =
            rate > 0.0 && crossing > enter ? vec3(cutLights[i], 2.0, cutFadePerStep) : cutFace;
        capped = rate > 0.0 && crossing > enter ? cutCaps[i] > 0.0 : capped;
        enter = rate > 0.0 ? max(enter, min(crossing, leave)) : enter;
        leave = rate < 0.0 ? min(leave, max(crossing, enter)) : leave;
    }
#endif
#ifdef ENDS_AT_OPAQUE
    float opaque = depthOf(texelFetch(opaqueDepths, ivec2(pixel), 0).r);
    leave = opaque < farAway ? min(leave, (opaque - tToDepth.y) / tToDepth.x) : leave;
#endif
    float depth = leave - enter;
    float steps = max(depth, 0.0) * length(view);
    float phase = mix(0.5, fract(interleavedGradientNoise(pixel + passPhase.yz) + passPhase.x), jitter);

    Ray ray;
    ray.count = ceil(steps * 0.99999); // A whole number of steps must not round up to one more.
    float segment = max(depth, 1e-20) / max(ray.count, 1.0);
    ray.stride = segment * direction;
    // A ray that misses is kept inside, since its lanes may run along with those of others.
    ray.start = clamp(origin + enter * direction, boxLow, boxHigh) + phase * ray.stride;
    ray.entry = -phase;
    ray.exit = ray.count - phase;
    ray.stepShare = steps / max(ray.count, 1.0);
    ray.tToIndex = vec2(1.0 / segment, -enter / segment - phase);
    ray.toEye = -normalize(view);
    ray.cutFace = cutFace;
    ray.capped = capped;
    ray.span = vec2(enter, leave);
    return ray;
}

vec3 positionOf(Ray ray, float index) {
    return ray.start + min(index, ray.exit) * ray.stride;
}
