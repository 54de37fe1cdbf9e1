// The metallic-roughness model: a GGX layer over a matt body. Light is measured by the radiance
// that it gives a white matt surface facing it.
//
// What one bounce off the facets loses is given back to the layer (E. Turquin, 2019), and the body
// gets only what the layer does not return. So a white surface neither gains nor loses any light.
#include "common/math.glsl"
#include "surface/fragment.glsl"

uniform sampler2D facetAlbedos; // As core/light/microfacets.h makes it.

// What is the same for every light at a point.
struct Reflector {
    vec3 normal;
    vec3 toEye;
    float facing;
    float width; // Of the GGX lobe: the square of the roughness.
    // The layer's reflectance when a facet is seen square on and edge on, with what is given back.
    vec3 squareOn;
    vec3 edgeOn;
    vec3 layerAlbedo;
    vec3 bodyAlbedo;
};

Reflector reflectorOf(Fragment f, vec3 toEye) {
    const float dielectricF0 = 0.04;
    const float tableSide = 256.0;
    Reflector r;
    r.normal = f.normal;
    r.toEye = toEye;
    r.facing = clamp(dot(f.normal, toEye), 0.01, 1.0);
    r.width = f.roughness * f.roughness;
    vec2 place = (vec2(r.facing, f.roughness) * (tableSide - 1.0) + 0.5) / tableSide;
    vec2 single = textureLod(facetAlbedos, place, 0.0).xy;
    float lost = 1.0 / (single.x + single.y) - 1.0;
    float dielectricGain = 1.0 + dielectricF0 * lost;
    vec3 metalGain = 1.0 + f.color * lost;
    r.squareOn = mix(vec3(dielectricF0 * dielectricGain), f.color * metalGain, f.metallic);
    r.edgeOn = mix(vec3(dielectricGain), metalGain, f.metallic);
    r.layerAlbedo = r.squareOn * single.x + r.edgeOn * single.y;
    r.bodyAlbedo = f.color * (1.0 - f.metallic) *
                   (1.0 - (dielectricF0 * single.x + single.y) * dielectricGain);
    return r;
}

// `size` is the tangent of half the light's width, by which the lobe is widened.
vec3 reflected(Reflector r, vec3 toLight, float size) {
    float rise = max(dot(r.normal, toLight), 0.0);
    vec3 halfway = toLight + r.toEye;
    halfway *= inversesqrt(max(dot(halfway, halfway), 1e-12));
    float aligned = dot(r.normal, halfway);
    float square = clamp(r.width * r.width + 0.25 * size * size, 4e-6, 1.0);

    float spread = aligned * aligned * (square - 1.0) + 1.0;
    float masking = rise * sqrt(r.facing * r.facing * (1.0 - square) + square) +
                    r.facing * sqrt(rise * rise * (1.0 - square) + square);
    float lobe = 0.5 * square / max(spread * spread * masking, 1e-14);

    float grazing = 1.0 - saturate(dot(r.toEye, halfway));
    float fresnel = grazing * grazing * grazing * grazing * grazing;
    return (r.bodyAlbedo + mix(r.squareOn, r.edgeOn, fresnel) * lobe) * rise;
}
