// VTK drawing the meshes of a scene, with the same vertices and normals.
#pragma once

#include "core/mesh/display_mesh.h"
#include "tests/bench/contest.h"

#include <vtkActor.h>
#include <vtkFloatArray.h>
#include <vtkMatrix4x4.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkPolyDataMapper.h>
#include <vtkProperty.h>

namespace lucida::test {

inline vtkSmartPointer<vtkPolyData> toVtk(const Mesh& mesh) {
    const DisplayMesh display(mesh, 35, true);
    const vtkNew<vtkPoints> points;
    const vtkNew<vtkFloatArray> normals;
    normals->SetNumberOfComponents(3);
    for (std::size_t i = 0; i < display.sources.size(); ++i) {
        points->InsertNextPoint(&mesh.geometry().positions[display.sources[i]].x);
        normals->InsertNextTypedTuple(&display.normals[i].x);
    }
    const vtkNew<vtkCellArray> faces;
    const std::vector<std::uint32_t>& corners = display.vertexOfCorner;
    for (std::size_t i = 0; i < corners.size(); i += 3)
        faces->InsertNextCell({corners[i], corners[i + 1], corners[i + 2]});
    auto data = vtkSmartPointer<vtkPolyData>::New();
    data->SetPoints(points);
    data->SetPolys(faces);
    data->GetPointData()->SetNormals(normals);
    return data;
}

class VtkMeshes final : public VtkContender {
public:
    VtkMeshes(const Scene& scene, const Int2& size, double alpha = 1) : VtkContender(size) {
        for (const PlacedNode& placed : scene.nodes()) {
            const auto* mesh = dynamic_cast<const Mesh*>(placed.node->data.get());
            if (!mesh || mesh->ownBounds().empty())
                continue;
            const vtkNew<vtkPolyDataMapper> mapper;
            mapper->SetInputData(toVtk(*mesh));
            mapper->StaticOn();
            const vtkNew<vtkMatrix4x4> placement;
            placement->DeepCopy(
                &glm::transpose(placed.toWorld * affine(Mat3(1), mesh->geometry().origin))[0][0]);
            const vtkNew<vtkActor> actor;
            actor->SetMapper(mapper);
            actor->SetUserMatrix(placement);
            vtkProperty& finish = *actor->GetProperty();
            finish.SetOpacity(alpha);
            finish.SetDiffuse(0.77);
            finish.SetSpecular(0.03);
            finish.SetSpecularPower(6);
            renderer->AddActor(actor);
        }
        window->SetAlphaBitPlanes(1);
        renderer->SetUseDepthPeeling(alpha < 1);
        // Its documented 0 for no limit makes dual peeling stop before the first.
        renderer->SetMaximumNumberOfPeels(1000);
        renderer->SetOcclusionRatio(0);
    }
};

} // namespace lucida::test
