// Plain HDF5 arrays. The last index is x, as C and NumPy have it.
#include "core/base/text.h"
#include "core/base/units.h"
#include "core/io/hdf5/hdf5_file.h"
#include "core/io/raw_layout.h"
#include "core/io/reader.h"
#include "core/volume/volume.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

namespace lucida {
namespace {

/// With no dataset named, others on the same grid join as fields while all fit in this.
constexpr double mostUnaskedBytes = 1 << 30;

struct Array {
    std::string path;
    SampleLayout layout;
    Json attributes;

    double voxels() const {
        return double(layout.size[0]) * double(layout.size[1]) * double(layout.size[2]);
    }
    double bytes() const {
        return voxels() * double(layout.components) * double(layout.steps) *
               double(bytesPerSample(layout.type));
    }
};

/// From (y, x), (z, y, x), (z, y, x, c), (t, z, y, x), (t, z, y, x, c) or (t, c, z, y, x). A last
/// axis of at most 4 is taken as components.
SampleLayout layoutOf(const Json& json) {
    const auto shape = json["shape"].get<std::vector<std::uint64_t>>();
    const bool interleaved = shape.size() > 3 && shape.back() <= 4;
    SampleLayout layout{.type = SampleType(json["type"].get<int>()),
                        .order = interleaved         ? "cxyzt"
                                 : shape.size() == 5 ? "xyzct"
                                                     : "xyztc"};
    for (std::size_t i = 0; i < shape.size(); ++i) {
        const char role = layout.order[i];
        (role == 'c'   ? layout.components
         : role == 't' ? layout.steps
                       : layout.size[role - 'x']) =
            std::int64_t(std::min<std::uint64_t>(shape[shape.size() - 1 - i], INT64_MAX));
    }
    return layout;
}

/// Volumes before tables, and the larger first.
std::vector<Array> arraysIn(const ReadRequest& request) {
    Isolated library("the HDF5 library",
                     [&](const Reporter& reporter) { listHdf5Datasets(request.path, reporter); });
    std::vector<Array> arrays;
    for (const Json& json : library.receiveJson(request.progress.part(0, 0)))
        arrays.push_back({json["path"].get<std::string>(), layoutOf(json), json["attributes"]});
    if (arrays.empty())
        throw Error("it holds no dataset of numbers with 2 to 5 dimensions");
    std::ranges::stable_sort(arrays, std::greater(), [](const Array& array) {
        return std::pair(array.layout.size[2] > 1, array.voxels());
    });
    return arrays;
}

/// Three numbers in x, y, z order from the first of `keys` that the array has.
std::optional<Vec3> vectorIn(const Array& array, std::initializer_list<const char*> keys,
                             bool zFirst) {
    for (const char* key : keys)
        if (const Json value = array.attributes.value(key, Json());
            value.is_array() && (value.size() == 1 || value.size() == 3)) {
            const Vec3 vector =
                value.size() == 1 ? Vec3(value[0].get<double>()) : asVector(value, key);
            return zFirst ? Vec3(vector.z, vector.y, vector.x) : vector;
        }
    return std::nullopt;
}

std::shared_ptr<Volume> placedVolume(const Array& array) {
    const std::optional<Vec3> micrometres = vectorIn(array, {"element_size_um"}, true);
    const Vec3 spacing = micrometres.value_or(
        vectorIn(array, {"spacing"}, false)
            .value_or(vectorIn(array, {"resolution", "voxel_size"}, true).value_or(Vec3(1))));
    const Vec3 origin = vectorIn(array, {"origin"}, false)
                            .value_or(vectorIn(array, {"offset"}, true).value_or(Vec3(0)));
    array.layout.byteCount();
    auto volume =
        std::make_shared<Volume>(array.layout.gridSize(), affine(scaling(spacing), origin));
    for (const char* key : {"unit", "units"})
        if (const Json name = array.attributes.value(key, Json()); name.is_string())
            volume->unit = findLengthUnit(name.get<std::string>());
    if (micrometres)
        volume->unit = "um";
    return volume;
}

std::vector<Array> choose(const std::vector<Array>& all, const std::string& part) {
    const std::string path = part.starts_with('/') ? part : "/" + part;
    std::vector<Array> chosen;
    double bytes = 0;
    for (const Array& array : all) {
        // The name of a group stands for what is in it, as the whole file does.
        const bool named =
            array.path == path || array.path.starts_with(path.ends_with('/') ? path : path + "/");
        if (named && (chosen.empty() || (array.layout.size == chosen[0].layout.size &&
                                         bytes + array.bytes() <= mostUnaskedBytes))) {
            chosen.push_back(array);
            bytes += array.bytes();
        }
    }
    if (!chosen.empty())
        return chosen;
    std::vector<std::string> paths(all.size());
    std::ranges::transform(all, paths.begin(), &Array::path);
    throw Error(fmt::format("it has no array of numbers at {}; the nearest is {}", inQuotes(path),
                            nearestWord(path, paths)));
}

DatasetPtr readHdf5(const ReadRequest& request) {
    const std::vector<Array> all = arraysIn(request);
    const std::vector<Array> chosen = choose(all, request.part);
    const std::shared_ptr<Volume> volume = placedVolume(chosen.front());
    for (std::size_t i = 0; i < chosen.size(); ++i) {
        const Array& array = chosen[i];
        Isolated library("the HDF5 library", [&](const Reporter& reporter) {
            sendHdf5Dataset(request.path, array.path, reporter);
        });
        Samples samples{array.layout, Bytes(array.layout.byteCount())};
        library.receive(samples.bytes.as<std::byte>(),
                        request.progress.share(i, chosen.size()).part(0, 0.9));
        if (array.layout.order == "xyzct" && array.layout.components > 1)
            volume->addChannels(std::move(samples));
        else
            volume->addField(decodeText(array.path.substr(1)), std::move(samples));
    }
    if (request.part.empty() && chosen.size() < all.size())
        volume->warnings.push_back(
            fmt::format("{} of its {} datasets are open; {}:/PATH picks another", chosen.size(),
                        all.size(), request.path.filename().string()));
    return volume;
}

std::vector<Part> listParts(const ReadRequest& request) {
    const std::vector<Array> all = arraysIn(request);
    std::vector<Part> parts;
    if (const std::size_t together = choose(all, "").size(); together > 1)
        parts.push_back({"/", "All on the largest grid",
                         fmt::format("{} datasets, as fields of one volume", together)});
    for (const auto& [path, layout, attributes] : all)
        parts.push_back(
            {path, decodeText(path),
             fmt::format("{} × {} × {}, {}{}{}", layout.size[0], layout.size[1], layout.size[2],
                         sampleTypeNames[std::size_t(layout.type)],
                         layout.components > 1 ? fmt::format(", {} components", layout.components)
                                               : "",
                         layout.steps > 1 ? fmt::format(", {} steps", layout.steps) : "")});
    return parts;
}

/// The signature may follow a block of the writer's own, as in MATLAB's files.
bool isHdf5(std::string_view start) {
    return std::ranges::any_of(std::array<std::size_t, 4>{0, 512, 1024, 2048}, [&](std::size_t at) {
        return at < start.size() && start.substr(at).starts_with("\x89HDF\r\n\x1A\n");
    });
}

} // namespace

Reader hdf5Reader() {
    return {.name = "HDF5",
            .extensions = {".h5", ".hdf5", ".hdf", ".he5"},
            .recognizes = isHdf5,
            .read = readHdf5,
            .parts = listParts};
}

} // namespace lucida
