#include "render/gl/program.h"

#include "render/gl/context.h"

#include <epoxy/gl.h>

#include <array>

namespace lucida::gl {
namespace {

template <class GetLog>
[[noreturn]] void fail(GLuint object, GetLog getLog) {
    std::array<char, 4096> log{};
    getLog(object, GLsizei(log.size()), nullptr, log.data());
    throw GraphicsError(std::string("the graphics driver refuses a shader:\n") + log.data() +
                        "where the files are\n" + shaderFileLegend());
}

Handle compile(GLenum stage, const std::string& source) {
    Handle shader(glCreateShader(stage), GL_SHADER, "stage", [](GLuint n) { glDeleteShader(n); });
    const char* text = source.c_str();
    glShaderSource(shader.name(), 1, &text, nullptr);
    glCompileShader(shader.name());
    GLint compiled = 0;
    glGetShaderiv(shader.name(), GL_COMPILE_STATUS, &compiled);
    if (!compiled)
        fail(shader.name(), glGetShaderInfoLog);
    return shader;
}

} // namespace

Program::Program(const ShaderRecipe& recipe)
    : handle_(glCreateProgram(), GL_PROGRAM, recipe.fragment.back().c_str(),
              [](GLuint n) { glDeleteProgram(n); }) {
    const Handle vertex = compile(GL_VERTEX_SHADER, recipe.vertexSource());
    const Handle fragment = compile(GL_FRAGMENT_SHADER, recipe.fragmentSource());
    glAttachShader(handle_.name(), vertex.name());
    glAttachShader(handle_.name(), fragment.name());
    glLinkProgram(handle_.name());
    GLint linked = 0;
    glGetProgramiv(handle_.name(), GL_LINK_STATUS, &linked);
    if (!linked)
        fail(handle_.name(), glGetProgramInfoLog);
}

void Program::use() const {
    glUseProgram(handle_.name());
}

int Program::location(const char* name) const {
    return glGetUniformLocation(handle_.name(), name);
}

void Program::set(const char* name, int value) const {
    glUniform1i(location(name), value);
}

void Program::set(const char* name, double value) const {
    glUniform1f(location(name), float(value));
}

void Program::set(const char* name, const Vec2& value) const {
    glUniform2fv(location(name), 1, &glm::vec2(value)[0]);
}

void Program::set(const char* name, const Vec3& value) const {
    glUniform3fv(location(name), 1, &glm::vec3(value)[0]);
}

void Program::set(const char* name, const Vec4& value) const {
    glUniform4fv(location(name), 1, &glm::vec4(value)[0]);
}

void Program::set(const char* name, const Mat3& value) const {
    glUniformMatrix3fv(location(name), 1, GL_FALSE, &glm::mat3(value)[0][0]);
}

void Program::set(const char* name, const Texture& texture) {
    const int unit = textureUnits_.try_emplace(name, int(textureUnits_.size())).first->second;
    glBindTextureUnit(GLuint(unit), texture.name());
    set(name, unit);
}

} // namespace lucida::gl
