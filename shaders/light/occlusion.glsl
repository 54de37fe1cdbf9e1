// Ambient occlusion from the depth buffer: how high the horizon stands over the surface, along a
// few directions that differ in each pass.
#include "common/math.glsl"
#include "common/view.glsl"

uniform float occlusionReach; // In pixels.
uniform vec2 pictureSize;


const int occlusionSpokes = 4;
const int occlusionSteps = 3;

// The share of the environment that reaches the point.
float exposureAt(sampler2D depths, vec2 texelSize, float z, vec3 normal, vec2 dither) {
    // Smooth normals stand a little off their facets, which must not count as a horizon.
    const float lowestHorizon = 0.12;
    vec3 position = positionAt(gl_FragCoord.xy, decodeDepth(depthCode, z));
    float reach = occlusionReach * pixelToPlace.x * (perspective > 0.0 ? -position.z : 1.0);
    vec2 spoke = vec2(cos(0.5 * pi * dither.x), sin(0.5 * pi * dither.x));
    float hidden = 0.0;
    for (int i = 0; i < occlusionSpokes; ++i) {
        float horizon = 0.0;
        for (int j = 0; j < occlusionSteps; ++j) {
            float along = (float(j) + fract(dither.y + 0.25 * float(i))) / float(occlusionSteps);
            vec2 pixel = floor(gl_FragCoord.xy + spoke * (1.5 + occlusionReach * along * along));
            pixel = clamp(pixel, vec2(0.0), pictureSize - 1.0);
            float there = textureLod(depths, (pixel + 0.5) * texelSize, 0.0).r;
            vec3 way = (positionAt(pixel + 0.5, decodeDepth(depthCode, there)) - position) / reach;
            float square = dot(way, way) + 1e-8;
            float sine = dot(normal, way) * inversesqrt(square) - lowestHorizon;
            horizon = there > 0.0 ? max(horizon, sine * saturate(1.33 - square / 3.0)) : horizon;
        }
        hidden += horizon;
        spoke = vec2(-spoke.y, spoke.x);
    }
    float exposure = saturate(1.0 - hidden / (float(occlusionSpokes) * (1.0 - lowestHorizon)));
    return exposure * exposure;
}
