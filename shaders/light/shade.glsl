// Lights a fragment, opaque or not.
#include "common/view.glsl"
#include "light/environment.glsl"
#ifdef KEY_SHADOW
#include "light/shadows.glsl"

uniform mat4 keyToMap;
uniform vec4 keyDepthCode;
uniform float keyMapsPerUnit;
#endif
#ifdef LAMPS
#include "light/lamps.glsl"
#endif

// The environment's own directional lights: the key light or the sun, and then any that fill.
uniform vec4 rigDirections[3]; // Towards each, and its size.
uniform vec3 rigStrengths[3];
uniform vec2 passDither;
uniform vec2 ditherOrigin; // Where a tile lies in its picture.
uniform float groundOpacity;

// Two numbers from 0 to 1, which differ between neighbouring pixels and between passes.
vec2 ditherOfPixel() {
    vec2 pixel = gl_FragCoord.xy + ditherOrigin;
    float other = dot(pixel, vec2(0.7548776662, 0.5698402910));
    return fract(vec2(interleavedGradientNoise(pixel), other) + passDither);
}

// Linear and premultiplied.
vec4 shade(Fragment f) {
    vec3 position = positionAt(gl_FragCoord.xy, decodeDepth(depthCode, f.z));
    vec3 own = f.color;
#ifdef GROUND
    f.color = f.response == groundResponse ? vec3(1.0) : f.color;
#endif
    Reflector r = reflectorOf(f, toEyeAt(gl_FragCoord.xy));

    vec3 open = vec3(0.0); // What it would show if nothing shaded it.
#ifdef AMBIENT
    open = reflectedEnvironment(r, f.roughness);
#endif
    for (int i = 1; i < RIG_LIGHTS; ++i)
        open += rigStrengths[i] * reflected(r, rigDirections[i].xyz, rigDirections[i].w);
    // What hides the environment is itself lit, and is taken to be of the same colour.
    vec3 bounce = f.response == groundResponse ? vec3(0.0) : r.bodyAlbedo + r.layerAlbedo;
    vec3 light = open * mix(vec3(f.exposure), vec3(1.0), bounce * bounce * bounce * bounce);

#if RIG_LIGHTS > 0
    vec3 key = rigStrengths[0] * reflected(r, rigDirections[0].xyz, rigDirections[0].w);
    open += key;
#ifdef KEY_SHADOW
    ShadowView keyView = ShadowView(0.0, keyToMap, keyDepthCode, vec2(0.0, keyMapsPerUnit));
    key *= unshadowed(keyView, position, f.bareNormal, rigDirections[0].w, ditherOfPixel());
#endif
    light += key;
#endif
#ifdef LAMPS
    addLamps(r, position, f.bareNormal, ditherOfPixel(), light, open);
#endif

    vec4 color = vec4(f.response == unlitResponse ? own : light + f.emission, 1.0) * f.opacity;
#ifdef GROUND
    // The shadow is a black layer over the ground's own colour, and fades only near the rim.
    float shadow =
        (1.0 - (luminance(light) + 1e-6) / (luminance(open) + 1e-6)) * saturate(8.0 * f.opacity);
    vec4 ground = mix(vec4(own, 1.0) * f.opacity * groundOpacity, vec4(0.0, 0.0, 0.0, 1.0), shadow);
    color = f.response == groundResponse ? ground : color;
#endif
    return color;
}
