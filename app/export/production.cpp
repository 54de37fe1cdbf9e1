#include "app/export/production.h"

#include "app/commands/image_files.h"
#include "app/export/finishing.h"
#include "app/export/video.h"
#include "core/scene/scene_file.h"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <atomic>

namespace lucida {
namespace {

Path pathOfFrame(const std::string& output, int frame) {
    return isVideo(output) ? VideoFrames(output).pathOf(frame)
                           : Path(numberedName(output, frame).value_or(output));
}

/// So that a file is the same whoever draws it, and whatever they drew before.
Artist afresh(const Artist& artist) {
    return [&artist](FrameRequest request, const Progress& progress) {
        static std::atomic<std::uint64_t> occasions = 0;
        request.occasion = ++occasions;
        return artist(request, progress);
    };
}

/// It changes with all but the contents of the data files.
std::string descriptionOf(const Footage& footage) {
    const Take take = footage.takeAt(footage.frames / 3);
    std::string scenes;
    for (const FrameRequest& side : {take.request, take.compared.value_or(take.request)})
        Json::to_cbor(workspaceToJson({side.scene, {{.camera = side.camera}}}, "/scene.lucida"),
                      scenes);
    return Json{{"frames", footage.frames},
                {"rate", footage.rate},
                {"size", {take.request.size.x, take.request.size.y}},
                {"passes", take.request.passes},
                {"scene", std::hash<std::string>()(scenes)}}
        .dump();
}

class Producer {
public:
    Producer(const Production& production, const Artist& artist)
        : production_(production), artist_(artist) {
        if (production.output && isVideo(*production.output))
            video_.emplace(*production.output);
    }

    void run(Team& team, const Progress& progress) const {
        const Footage& footage = production_.footage;
        if (video_)
            video_->prepare();
        if (video_ && team.leads())
            if (const std::string description = descriptionOf(footage);
                !production_.resumes || !video_->areOf(description))
                video_->beginAnew(description);
        const double drawing = video_ ? 0.95 : 1;
        const std::vector<int> frames = framesToDraw(team);
        Team alone;
        for (std::size_t i = 0; i < frames.size(); ++i)
            if (footage.frames == 1 || team.takes(i))
                make(frames[i], footage.frames == 1 ? team : alone,
                     progress.part(0, drawing).share(i, frames.size()));
        team.barrier();
        if (video_ && team.leads())
            video_->encode(footage.frames, footage.rate, progress.part(drawing, 1));
        progress.proceed(1);
    }

private:
    std::optional<Path> pathOf(int frame) const {
        return production_.output ? std::optional(pathOfFrame(*production_.output, frame))
                                  : std::nullopt;
    }

    /// The leader decides, before anyone adds to what is there.
    std::vector<int> framesToDraw(Team& team) const {
        std::string wanted(production_.footage.frames, 'y');
        if (production_.resumes && production_.output && team.leads()) {
            const Int2 size = production_.footage.takeAt(0).request.size;
            for (int frame = 0; frame < std::ssize(wanted); ++frame)
                wanted[frame] = sizeOfImage(*pathOf(frame)) == size ? 'n' : 'y';
        }
        wanted = team.broadcast(wanted);
        std::vector<int> frames;
        for (int frame = 0; frame < std::ssize(wanted); ++frame)
            if (wanted[frame] == 'y')
                frames.push_back(frame);
        return frames;
    }

    void make(int frame, Team& team, const Progress& progress) const {
        const Take take = production_.footage.takeAt(frame);
        const std::optional<Path> path = pathOf(frame);
        const auto draw = [&](FrameRequest request, std::size_t side) {
            request.keepsLinear = path && imageFormatOf(*path) == ImageFormat::Exr;
            return drawPoster(request, path ? afresh(artist_) : artist_, team, production_.tileSide,
                              progress.share(side, take.compared ? 2 : 1));
        };
        Picture picture = draw(take.request, 0);
        const Picture compared = take.compared ? draw(*take.compared, 1) : Picture();
        if (!team.leads())
            return;
        if (production_.observer)
            production_.observer(frame, take, picture);
        if (path)
            saveTake(*path, take, std::move(picture), compared, production_.dotsPerInch);
    }

    const Production& production_;
    const Artist& artist_;
    std::optional<VideoFrames> video_;
};

} // namespace

void checkOutput(const std::string& output, bool severalFrames, bool transparent) {
    const bool video = isVideo(output);
    if (!video && !findImageFormat(output))
        throw UsageError(output +
                         ": its name must end in .png, .jpg or .exr, or for a film in .mp4");
    if (transparent && (video || imageFormatOf(output) == ImageFormat::Jpeg))
        throw UsageError(std::string(video ? "MP4" : "JPEG") +
                         " has no transparency; use .png or .exr");
    if (video && !severalFrames)
        throw UsageError("an .mp4 needs several frames, from --orbit, --film or --play");
    if (!video && severalFrames && !numberedName(output, 0))
        throw UsageError(
            "for several frames, -o needs a place for the number, such as frame%04d.png");
}

bool canResume(const Production& production) {
    const std::string& output = *production.output;
    std::error_code failure;
    return exists(pathOfFrame(output, 0), failure) &&
           (!isVideo(output) || VideoFrames(output).areOf(descriptionOf(production.footage)));
}

void produce(const Production& production, const Artist& artist, Team& team,
             const Progress& progress) {
    Producer(production, artist).run(team, progress);
}

} // namespace lucida
