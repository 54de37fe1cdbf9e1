#include "render/mesh/gpu_mesh.h"

#include <epoxy/gl.h>

namespace lucida {

AttributeBinding::AttributeBinding(VertexAttribute attribute, const gl::Buffer& buffer)
    : location_(unsigned(attribute)) {
    if (buffer.bytes() == 0)
        return;
    const int floats = std::array{3, 3, 2, 4, 1}[location_];
    glBindVertexBuffer(location_, buffer.name(), 0, floats * int(sizeof(float)));
    glVertexAttribFormat(location_, floats, GL_FLOAT, GL_FALSE, 0);
    glEnableVertexAttribArray(location_);
}

AttributeBinding::~AttributeBinding() {
    glDisableVertexAttribArray(location_);
}

GpuMesh::GpuMesh(const Mesh& mesh, double creaseDegrees, bool ownNormals)
    : display(mesh, creaseDegrees, ownNormals),
      positions("mesh positions", display.gathered(mesh.geometry().positions)),
      normals("mesh normals", std::exchange(display.normals, {})),
      uvs("mesh texture coordinates", display.gathered(mesh.geometry().uvs)),
      colors("mesh colours", display.gathered(mesh.geometry().colors)),
      indices("mesh indices", std::exchange(display.indices, {})) {
    const std::vector<glm::vec4>& given = mesh.geometry().colors;
    Vec3 sum(0);
    for (const glm::vec4& color : given) {
        sum += Vec3(color);
        vertexOpacities.low = std::min(vertexOpacities.low, double(color.w));
    }
    if (!given.empty())
        meanColor = sum / double(given.size());
}

std::size_t GpuMesh::bytes() const {
    return positions.bytes() + normals.bytes() + uvs.bytes() + colors.bytes() + indices.bytes();
}

std::shared_ptr<const GpuMesh> GpuMesh::get(Gpu& gpu, const std::shared_ptr<const Mesh>& mesh,
                                            double creaseDegrees, bool ownNormals) {
    return gpu.resources().get<GpuMesh>(mesh, std::pair(creaseDegrees, ownNormals), [&] {
        return std::make_shared<GpuMesh>(*mesh, creaseDegrees, ownNormals);
    });
}

std::shared_ptr<const GpuArray> GpuMesh::values(Gpu& gpu,
                                                const std::shared_ptr<const GpuMesh>& held,
                                                const Mesh& mesh, std::size_t field) {
    return gpu.resources().get<GpuArray>(held, Vec2(0, field), [&] {
        std::vector<float> values;
        for (const std::uint32_t source : held->display.sources)
            values.push_back(mesh.valueAt(field, source));
        return std::make_shared<GpuArray>(GpuArray{{"mesh values", values}});
    });
}

std::shared_ptr<const GpuArray> GpuMesh::edges(Gpu& gpu, const std::shared_ptr<const GpuMesh>& held,
                                               const Mesh& mesh,
                                               std::optional<double> creaseDegrees) {
    return gpu.resources().get<GpuArray>(held, Vec2(1, creaseDegrees.value_or(-1)), [&] {
        const Topology topology(mesh.geometry());
        std::vector<Edge> edges =
            creaseDegrees ? topology.featureEdges(*creaseDegrees) : topology.edges();
        for (Edge& edge : edges)
            edge = {held->display.vertexOfCorner[edge.x], held->display.vertexOfCorner[edge.y]};
        return std::make_shared<GpuArray>(GpuArray{{"mesh edges", edges}});
    });
}

} // namespace lucida
