// The vertices of Facets, for triangles, lines and points alike.

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in float value;

uniform mat4 modelToClip;
uniform mat3 normalToView;

out vec3 viewNormal;
out float fieldValue;

void main() {
    forwardUniforms();
    gl_Position = modelToClip * vec4(position, 1.0);
    viewNormal = normalToView * normal;
    fieldValue = value;
#ifdef POINTS
    gl_PointSize = 4.0;
#endif
}
