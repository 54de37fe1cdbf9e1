// A mesh's vertices and indices on the GPU. Instances and views share one.
#pragma once

#include "core/mesh/display_mesh.h"
#include "core/scene/assembly_limits.h"
#include "render/frame/gpu.h"

namespace lucida {

/// As shaders/mesh/mesh.vert numbers them.
enum class VertexAttribute { Position, Normal, Uv, Color, Value };

/// Has a buffer of floats feed an attribute for as long as it lasts. An empty one feeds none.
class AttributeBinding {
public:
    AttributeBinding(VertexAttribute attribute, const gl::Buffer& buffer);
    AttributeBinding(const AttributeBinding&) = delete;
    AttributeBinding& operator=(const AttributeBinding&) = delete;
    ~AttributeBinding();

private:
    unsigned location_;
};

/// Something more that is made of a mesh only once it is asked for.
struct GpuArray {
    static constexpr std::size_t mostIdle = maxAssemblyParts;
    std::size_t bytes() const { return buffer.bytes(); }
    gl::Buffer buffer;
};

struct GpuMesh {
    static constexpr std::size_t mostIdle = maxAssemblyParts;

    static std::shared_ptr<const GpuMesh> get(Gpu& gpu, const std::shared_ptr<const Mesh>& mesh,
                                              double creaseDegrees, bool ownNormals);
    /// A field's value at each vertex.
    static std::shared_ptr<const GpuArray> values(Gpu& gpu,
                                                  const std::shared_ptr<const GpuMesh>& held,
                                                  const Mesh& mesh, std::size_t field);
    /// Pairs of vertices: the edges of all polygons or, given an angle, the feature edges.
    static std::shared_ptr<const GpuArray> edges(Gpu& gpu,
                                                 const std::shared_ptr<const GpuMesh>& held,
                                                 const Mesh& mesh,
                                                 std::optional<double> creaseDegrees);

    GpuMesh(const Mesh& mesh, double creaseDegrees, bool ownNormals);
    std::size_t bytes() const;

    DisplayMesh display; ///< Without its normals and indices, which are in the buffers.
    gl::Buffer positions;
    gl::Buffer normals;
    gl::Buffer uvs;
    gl::Buffer colors;
    gl::Buffer indices;
    Range vertexOpacities{1, 1};
    Vec3 meanColor{1};
};

} // namespace lucida
