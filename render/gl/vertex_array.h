// Which bytes of which buffers feed a vertex shader.
#pragma once

#include "render/gl/objects.h"

namespace lucida::gl {

struct Attribute {
    enum class Type { Float, Integer, Shorts, Bytes }; ///< The last two arrive as fractions.

    std::size_t offset;
    int count;
    Type type = Type::Float;
};

struct VertexStream {
    std::size_t stride;
    std::vector<Attribute> attributes;
    bool perInstance = false;
};

/// It is the one in use for as long as it lasts.
class VertexArray {
public:
    /// Locations count through the attributes of all the streams.
    explicit VertexArray(const std::vector<VertexStream>& streams);
    VertexArray(const VertexArray&) = delete;
    VertexArray& operator=(const VertexArray&) = delete;
    ~VertexArray();

    void feed(std::size_t stream, const Buffer& buffer) const;

private:
    Handle handle_;
    std::vector<std::size_t> strides_;
    int previous_ = 0;
};

} // namespace lucida::gl
