#include "core/io/hdf5/hdf5_file.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/io/hdf5/hdf5_handles.h"
#include "core/volume/samples.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <bit>
#include <numeric>

namespace lucida {
namespace {

using namespace h5;

constexpr std::size_t maxDatasets = 20'000;

std::optional<SampleType> sampleTypeOf(hid_t type) {
    const H5T_class_t family = H5Tget_class(type);
    const std::size_t bytes = H5Tget_size(type);
    if (family == H5T_FLOAT)
        return bytes <= 4 ? SampleType::Float32 : SampleType::Float64;
    if ((family != H5T_INTEGER && family != H5T_ENUM) || bytes > 8)
        return std::nullopt;
    return integerType(bytes, H5Tget_sign(type) == H5T_SGN_2);
}

/// The nearer to the dataset an attribute is, the more it counts.
Json attributesOf(hid_t file, const std::string& path) {
    Json all = Json::object();
    const auto add = [](hid_t owner, const char* name, const H5A_info_t*, void* target) -> herr_t {
        Json& attributes = *static_cast<Json*>(target);
        if (const Json value = valueOf(Id(H5Aopen(owner, name, H5P_DEFAULT)));
            !value.is_null() && !attributes.contains(lowerCase(name)))
            attributes[lowerCase(name)] = value;
        return 0;
    };
    for (Path owner = path;; owner = owner.parent_path()) {
        H5Aiterate_by_name(file, owner.c_str(), H5_INDEX_NAME, H5_ITER_NATIVE, nullptr, add, &all,
                           H5P_DEFAULT);
        if (owner == "/")
            return all;
    }
}

void requireReadable(hid_t dataset, hid_t creation) {
    for (int i = 0; i < H5Pget_nfilters(creation); ++i) {
        std::array<char, 64> name{};
        const H5Z_filter_t filter = H5Pget_filter2(creation, i, nullptr, nullptr, nullptr,
                                                   name.size() - 1, name.data(), nullptr);
        if (H5Zfilter_avail(filter) <= 0)
            throw Error(fmt::format(
                "it is compressed with filter {} ({}), which this HDF5 library does not have",
                filter, inQuotes(name.data())));
    }
    if (H5Pget_layout(creation) != H5D_VIRTUAL && H5Dget_storage_size(dataset) == 0)
        throw Error("its dataset was declared, but nothing was ever written to it");
}

} // namespace

void listHdf5Datasets(const Path& file, const Reporter& reporter) {
    const Id opened = openFile(file);
    std::vector<std::string> paths;
    const auto collect = [](hid_t, const char* name, const H5L_info_t*, void* target) -> herr_t {
        auto& found = *static_cast<std::vector<std::string>*>(target);
        found.push_back(std::string("/") + name);
        return found.size() > maxDatasets ? 1 : 0;
    };
    if (H5Lvisit(opened, H5_INDEX_NAME, H5_ITER_INC, collect, &paths) < 0)
        fail();
    if (paths.size() > maxDatasets)
        throw Error(fmt::format("it holds more than {} groups and datasets", maxDatasets));

    Json list = Json::array();
    for (const std::string& path : paths) {
        const hid_t object = H5Oopen(opened, path.c_str(), H5P_DEFAULT);
        if (object < 0) // A link to something that is gone.
            continue;
        const Id dataset(object);
        if (H5Iget_type(dataset) != H5I_DATASET)
            continue;
        const std::vector<hsize_t> shape = shapeOf(Id(H5Dget_space(dataset)));
        const std::optional<SampleType> type = sampleTypeOf(Id(H5Dget_type(dataset)));
        if (type && shape.size() >= 2 && shape.size() <= 5)
            list.push_back({{"path", path},
                            {"shape", shape},
                            {"type", int(*type)},
                            {"attributes", attributesOf(opened, path)}});
    }
    reporter.send(list);
}

void sendHdf5Dataset(const Path& file, const std::string& path, const Reporter& reporter) {
    const Id opened = openFile(file);
    const Id dataset(H5Dopen2(opened, path.c_str(), H5P_DEFAULT));
    const Id space(H5Dget_space(dataset));
    const Id creation(H5Dget_create_plist(dataset));
    requireReadable(dataset, creation);
    const SampleType type = sampleTypeOf(Id(H5Dget_type(dataset))).value();
    const hid_t native =
        std::array{H5T_NATIVE_INT8,  H5T_NATIVE_UINT8,  H5T_NATIVE_INT16, H5T_NATIVE_UINT16,
                   H5T_NATIVE_INT32, H5T_NATIVE_UINT32, H5T_NATIVE_INT64, H5T_NATIVE_UINT64,
                   H5T_NATIVE_FLOAT, H5T_NATIVE_DOUBLE}[std::size_t(type)];

    // In slabs along the first axis that has any length. Each is whole chunks, so that none is
    // decompressed twice.
    const std::vector<hsize_t> shape = shapeOf(space);
    std::vector<hsize_t> chunk(shape.size(), 1);
    if (H5Pget_layout(creation) == H5D_CHUNKED)
        H5Pget_chunk(creation, int(chunk.size()), chunk.data());
    std::size_t axis = 0;
    while (axis + 1 < shape.size() && shape[axis] == 1)
        ++axis;
    const hsize_t layerBytes =
        std::accumulate(shape.begin() + std::ptrdiff_t(axis) + 1, shape.end(),
                        hsize_t(bytesPerSample(type)), std::multiplies());
    const hsize_t layers = std::min(
        shape[axis], std::max<hsize_t>((8U << 20U) / layerBytes / chunk[axis], 1) * chunk[axis]);
    Reporter::allowMemory(4 * double(layers * layerBytes));
    Bytes slab(layers * layerBytes);
    std::vector<hsize_t> start(shape.size());
    for (std::vector<hsize_t> count = shape; start[axis] < shape[axis]; start[axis] += layers) {
        count[axis] = std::min(layers, shape[axis] - start[axis]);
        H5Sselect_hyperslab(space, H5S_SELECT_SET, start.data(), nullptr, count.data(), nullptr);
        const Id memory(H5Screate_simple(int(count.size()), count.data(), nullptr));
        if (H5Dread(dataset, native, memory, space, H5P_DEFAULT, slab.data()) < 0)
            fail();
        reporter.send(std::as_bytes(slab.as<std::byte>().first(count[axis] * layerBytes)));
    }
}

} // namespace lucida
