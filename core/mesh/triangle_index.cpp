#include "core/mesh/triangle_index.h"

#include "core/base/error.h"

#include <embree3/rtcore.h>

#include "core/mesh/triangle_foot.h"
#include <algorithm>

namespace lucida {
namespace {

/// It holds nothing but Embree's allocator and threads, and is too slow to make for each mesh.
RTCDevice device() {
    static RTCDevice shared = rtcNewDevice(nullptr);
    return shared;
}

} // namespace

TriangleIndex::TriangleIndex(const Geometry& geometry)
    : geometry_(geometry), box_(geometry.localBounds()),
      scene_(rtcNewScene(device()), rtcReleaseScene) {
    rtcSetSceneFlags(scene_.get(), RTC_SCENE_FLAG_ROBUST | RTC_SCENE_FLAG_COMPACT);
    rtcSetSceneBuildQuality(scene_.get(), RTC_BUILD_QUALITY_LOW);
    if (!geometry.triangles.empty()) {
        const std::shared_ptr<RTCGeometryTy> mesh(
            rtcNewGeometry(device(), RTC_GEOMETRY_TYPE_TRIANGLE), rtcReleaseGeometry);
        // A copy, since Embree reads past the last vertex.
        void* vertices =
            rtcSetNewGeometryBuffer(mesh.get(), RTC_BUFFER_TYPE_VERTEX, 0, RTC_FORMAT_FLOAT3,
                                    sizeof(glm::vec3), geometry.positions.size());
        if (!vertices)
            throw std::bad_alloc();
        std::ranges::copy(geometry.positions, static_cast<glm::vec3*>(vertices));
        rtcSetSharedGeometryBuffer(mesh.get(), RTC_BUFFER_TYPE_INDEX, 0, RTC_FORMAT_UINT3,
                                   geometry.triangles.data(), 0, sizeof(Triangle),
                                   geometry.triangles.size());
        rtcSetGeometryBuildQuality(mesh.get(), RTC_BUILD_QUALITY_LOW);
        rtcCommitGeometry(mesh.get());
        rtcAttachGeometry(scene_.get(), mesh.get());
    }
    rtcCommitScene(scene_.get());
    if (rtcGetDeviceError(device()) == RTC_ERROR_OUT_OF_MEMORY)
        throw std::bad_alloc();
}

std::optional<TriangleIndex::Crossing> TriangleIndex::firstCrossing(const Ray& ray,
                                                                    Range span) const {
    // Embree works in floats, so its ray starts beside the mesh however far away the eye is.
    const double slack = box_.diagonal() / 100;
    span = ray.within(span, Box{box_.low - slack, box_.high + slack});
    if (box_.empty() || !(span.width() > 0))
        return std::nullopt;
    const double speed = glm::length(ray.direction);
    const glm::vec3 from = ray.at(span.low);
    const glm::vec3 way = ray.direction / speed;
    RTCRayHit query{
        {from.x, from.y, from.z, 0, way.x, way.y, way.z, 0, float(span.width() * speed), ~0U, 0, 0},
        {}};
    query.hit.geomID = RTC_INVALID_GEOMETRY_ID;
    RTCIntersectContext context;
    rtcInitIntersectContext(&context);
    rtcIntersect1(scene_.get(), &context, &query);
    if (query.hit.geomID == RTC_INVALID_GEOMETRY_ID)
        return std::nullopt;
    return Crossing{span.low + query.ray.tfar / speed, query.hit.primID};
}

std::optional<TriangleIndex::Foot> TriangleIndex::nearest(const Vec3& point, double reach) const {
    if (box_.empty() || glm::distance(point, glm::clamp(point, box_.low, box_.high)) > reach)
        return std::nullopt;
    struct Search {
        const Geometry& geometry;
        Vec3 point;
        double reach;
        std::optional<Foot> best{};
    } search{geometry_, point, reach};
    const RTCPointQueryFunction consider = [](RTCPointQueryFunctionArguments* arguments) {
        Search& state = *static_cast<Search*>(arguments->userPtr);
        const Triangle& triangle = state.geometry.triangles[arguments->primID];
        const std::vector<glm::vec3>& at = state.geometry.positions;
        const Mat3 corners(at[triangle.x], at[triangle.y], at[triangle.z]);
        const Vec3 weights = footOn(corners, state.point);
        if (const double distance = glm::distance(corners * weights, state.point);
            distance <= state.reach) {
            state.reach = distance;
            state.best = {arguments->primID, weights};
            arguments->query->radius = std::min(arguments->query->radius, float(1.001 * distance));
            return true;
        }
        return false;
    };
    RTCPointQuery query{float(point.x), float(point.y), float(point.z), 0, float(reach)};
    RTCPointQueryContext context;
    rtcInitPointQueryContext(&context);
    rtcPointQuery(scene_.get(), &query, &context, consider, &search);
    return search.best;
}

} // namespace lucida
