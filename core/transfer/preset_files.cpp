#include "core/transfer/preset_files.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/transfer/paraview_presets.h"

namespace lucida {

std::vector<Preset> loadPresets(const Path& path) {
    return blameFile(path.string(), [&] { return parseParaViewPresets(readTextFile(path)); });
}

Preset resolvePreset(const std::string& nameOrFile) {
    if (const Preset* preset = findPreset(builtInPresets(), nameOrFile))
        return *preset;
    std::error_code failure;
    if (nameOrFile.find_first_of("./") != std::string::npos || exists(Path(nameOrFile), failure))
        return loadPresets(nameOrFile).front();
    std::vector<std::string> names;
    for (const Preset& preset : builtInPresets())
        names.push_back(preset.name);
    throw UsageError("there is no preset " + inQuotes(nameOrFile) + "; the nearest is " +
                     nearestWord(nameOrFile, names));
}

} // namespace lucida
