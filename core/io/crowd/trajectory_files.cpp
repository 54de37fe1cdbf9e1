#include "core/io/crowd/trajectory_files.h"

#include "core/base/error.h"
#include "core/crowd/crowd.h"
#include "core/crowd/walker/walker.h"

namespace lucida {
namespace {

CharacterPtr characterIn(const Path& path, const Progress& progress) {
    return blameFile("its character " + path.filename().string(), [&] {
        const Reader* reader = findReader(path);
        const auto crowd =
            reader && !holdsTrajectories({path})
                ? std::dynamic_pointer_cast<const Crowd>(reader->read({path, progress}))
                : nullptr;
        if (!crowd)
            throw Error("it is not an animated glTF, FBX or COLLADA model");
        return crowd->character();
    });
}

} // namespace

Source withCharacter(Source source, const Path& character) {
    source.options[characterOption] =
        proximate(absolute(character), absolute(Path(source.location)).parent_path());
    return source;
}

bool holdsTrajectories(const Source& source) {
    try {
        const Reader* reader = source.isSample() ? nullptr : findReader(source.location);
        return reader && reader->name.ends_with("rajectories");
    } catch (const Error&) { // Reading it will say what is wrong.
        return false;
    }
}

DatasetPtr makeRecordedCrowd(const ReadRequest& request, Recording recording) {
    const Progress rest = request.progress.part(0.4, 1);
    const auto named = request.options.find(characterOption);
    return std::make_shared<Crowd>(
        named == request.options.end()
            ? walker(rest)
            : characterIn(request.path.parent_path() / named->second, rest),
        std::make_shared<const Recording>(std::move(recording)));
}

} // namespace lucida
