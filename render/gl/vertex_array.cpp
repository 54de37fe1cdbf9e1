#include "render/gl/vertex_array.h"

#include <epoxy/gl.h>

namespace lucida::gl {

VertexArray::VertexArray(const std::vector<VertexStream>& streams) {
    GLuint name = 0;
    glCreateVertexArrays(1, &name);
    handle_ = {name, GL_VERTEX_ARRAY, "vertex array",
               [](GLuint n) { glDeleteVertexArrays(1, &n); }};
    glGetIntegerv(GL_VERTEX_ARRAY_BINDING, &previous_);
    glBindVertexArray(name);
    GLuint location = 0;
    for (const VertexStream& stream : streams) {
        const auto binding = GLuint(strides_.size());
        strides_.push_back(stream.stride);
        glVertexBindingDivisor(binding, stream.perInstance ? 1 : 0);
        for (const auto& [offset, count, type] : stream.attributes) {
            constexpr std::array types{GL_FLOAT, GL_INT, GL_SHORT, GL_UNSIGNED_BYTE};
            if (type == Attribute::Type::Integer)
                glVertexAttribIFormat(location, count, GL_INT, GLuint(offset));
            else
                glVertexAttribFormat(location, count, types[std::size_t(type)],
                                     type != Attribute::Type::Float, GLuint(offset));
            glVertexAttribBinding(location, binding);
            glEnableVertexAttribArray(location++);
        }
    }
}

VertexArray::~VertexArray() {
    glBindVertexArray(GLuint(previous_));
}

void VertexArray::feed(std::size_t stream, const Buffer& buffer) const {
    glBindVertexBuffer(GLuint(stream), buffer.name(), 0, GLsizei(strides_[stream]));
}

} // namespace lucida::gl
