// Lights a medium by what reaches it through the rest, as VolumeLight has worked that out.
#include "volume/lighting.glsl"

// The root of a quarter of all other light, and the root of the share of the key light that arrives.
uniform sampler3D lightField;
uniform vec3 lightScale;
uniform vec3 lightOffset;
uniform mat3 normalToStep; // Out of the cell that a surface darkens itself in.
uniform vec3 keyStrength;

vec3 heldLightScale = held(lightScale);
vec3 heldLightOffset = held(lightOffset);
mat3 heldNormalToStep = held(normalToStep);
vec3 heldKeyStrength = held(keyStrength);

// `face` is how much of it lies on the flat face of a cut, and how squarely the light falls on that.
vec3 shadeWithShadows(vec3 color, vec3 gradient, Lighting lighting, vec3 position, vec2 face) {
    vec3 g = face.x > 0.5 ? vec3(0.0) : scaledGradient(gradient);
    float flatness = inversesqrt(dot(g, g) + 1.0);
    vec3 normal = g * (dot(g, lighting.toEye) < 0.0 ? -flatness : flatness);
    // With no normal, the way out is the way that it is seen from.
    vec3 outside = position + heldNormalToStep * (normal + flatness * flatness * lighting.toEye);
    vec4 light = textureLod(lightField, outside * heldLightScale + heldLightOffset, 0.0);
    light *= light;
    // A surface is open to only half of all directions, and yet is as bright as they are.
    vec3 around = 4.0 * light.rgb * (face.x > 0.5 ? 2.0 : 2.0 - flatness * flatness);
    float facing = face.x > 0.5 ? face.y : abs(dot(normal, lighting.toLight)) + 0.5 * flatness * flatness;
    return color * diffuse * around +
           heldKeyStrength * light.a * (color * diffuse * facing + specular * highlight(abs(dot(normal, lighting.halfway))));
}
