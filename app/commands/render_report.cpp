#include "app/commands/render_report.h"

#include "app/commands/photo_notes.h"
#include "core/base/text.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

namespace lucida {

void RenderReport::add(int frame, const Take& take, const Picture& picture) {
    Json report{{"frame", frame}, {"ms", picture.milliseconds}, {"triangles", picture.triangles}};
    report.update(Json(picture.tallies));
    if (take.request.slr) {
        const PhotoNotes notes{take.request.slr->settings, *picture.reading};
        report["camera"] = toJson(notes);
        const double error =
            notes.reading.exposure.errorFor(notes.reading.luminance) - notes.settings.compensation;
        if (notes.settings.mode != ExposureMode::Manual && notes.reading.luminance > 0 &&
            std::abs(error) > 0.2)
            warn(fmt::format(
                "the camera's dials go no further, and the picture is {:.1f} stops too {}",
                std::abs(error), error > 0 ? "bright" : "dark"));
    }
    for (const std::string& notice : picture.notices)
        warn(notice);
    frames_.push_back(report.dump());
}

void RenderReport::warn(const std::string& text) {
    if (warned_.insert(text).second)
        fmt::print(stderr, "lucida: warning: {}\n", text);
}

Json RenderReport::gather(Team& team) const {
    std::map<int, Json> byFrame;
    const std::vector<std::string> all = team.gather(joined(frames_, "\n"));
    for (std::size_t rank = 0; rank < all.size(); ++rank)
        for (const std::string_view line : split(all[rank], "\n")) {
            Json report = Json::parse(line);
            if (team.size() > 1)
                report["rank"] = rank;
            const int frame = report["frame"];
            byFrame[frame] = std::move(report);
        }
    Json list = Json::array();
    for (const auto& [frame, report] : byFrame)
        list.push_back(report);
    return list;
}

} // namespace lucida
