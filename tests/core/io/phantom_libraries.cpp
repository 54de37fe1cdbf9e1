// The phantom in the formats that their own libraries write.
#include "tests/core/io/phantom.h"

#include <fmt/core.h>
#include <hdf5.h>
#include <tiffio.h>
#include <vtkImageData.h>
#include <vtkNew.h>
#include <vtkStructuredPointsWriter.h>
#include <vtkXMLImageDataWriter.h>

#include <cstring>

namespace lucida::test::phantom {
namespace {

template <class Writer>
std::string writeWithVtk(const std::string& path, const std::function<void(Writer&)>& configure) {
    const vtkNew<vtkImageData> image;
    image->SetDimensions(size.x, size.y, size.z);
    image->SetSpacing(spacing.x, spacing.y, spacing.z);
    image->SetOrigin(origin.x, origin.y, origin.z);
    image->SetDirectionMatrix(&glm::transpose(directions())[0][0]);
    image->AllocateScalars(VTK_SHORT, 1);
    std::memcpy(image->GetScalarPointer(), voxels().data(), 2 * voxels().size());
    const vtkNew<Writer> writer;
    writer->SetInputData(image);
    writer->SetFileName(path.c_str());
    configure(*writer);
    writer->Write();
    return path;
}

Format vtkXml(const std::string& name, int mode, int compressor) {
    return {name, [=](const TempFolder& folder, const std::string& stem) {
                return writeWithVtk<vtkXMLImageDataWriter>(folder / (stem + ".vti"),
                                                           [&](auto& writer) {
                                                               writer.SetDataMode(mode);
                                                               writer.SetCompressorType(compressor);
                                                               writer.EncodeAppendedDataOff();
                                                           });
            }};
}

Format vtkLegacy(const std::string& name, int type) {
    return {name,
            [=](const TempFolder& folder, const std::string& stem) {
                return writeWithVtk<vtkStructuredPointsWriter>(
                    folder / (stem + ".vtk"), [&](auto& writer) { writer.SetFileType(type); });
            },
            affine(scaling(spacing), origin)};
}

Format tiffStack(const std::string& name, const TiffOptions& options) {
    return {name,
            [=](const TempFolder& folder, const std::string& stem) {
                return writeTiff(folder / (stem + ".TIF"), voxels(), options);
            },
            Mat4(scaling(spacing))};
}

/// Numbered from 8, so that the order of the alphabet would be wrong.
std::string writeTiffSlices(const TempFolder& folder, const std::string& stem) {
    const std::vector<std::int16_t> all = voxels();
    const std::ptrdiff_t area = std::ssize(all) / size.z;
    for (int z = 0; z < size.z; ++z)
        writeTiff(folder.write(fmt::format("{0}/{0}{1}.tif", stem, 8 + z), ""),
                  {all.begin() + z * area, all.begin() + (z + 1) * area});
    return folder / stem;
}

} // namespace

std::string writeHdf5(const std::string& path, const std::vector<Hdf5Array>& arrays) {
    const hid_t file = H5Fcreate(path.c_str(), H5F_ACC_TRUNC, H5P_DEFAULT, H5P_DEFAULT);
    const hid_t links = H5Pcreate(H5P_LINK_CREATE);
    H5Pset_create_intermediate_group(links, 1);
    for (const auto& [name, shape, values, attributes] : arrays) {
        const hid_t creation = H5Pcreate(H5P_DATASET_CREATE);
        H5Pset_chunk(creation, int(shape.size()), std::vector<hsize_t>(shape.size(), 2).data());
        H5Pset_deflate(creation, 4);
        const hid_t dataset = H5Dcreate2(file, name.c_str(), H5T_STD_I16BE,
                                         H5Screate_simple(int(shape.size()), shape.data(), nullptr),
                                         links, creation, H5P_DEFAULT);
        if (!values.empty())
            H5Dwrite(dataset, H5T_NATIVE_INT16, H5S_ALL, H5S_ALL, H5P_DEFAULT, values.data());
        for (const auto& [key, numbers] : attributes) {
            const hsize_t count = numbers.size();
            H5Awrite(H5Acreate2(dataset, key.c_str(), H5T_IEEE_F64LE,
                                H5Screate_simple(1, &count, nullptr), H5P_DEFAULT, H5P_DEFAULT),
                     H5T_NATIVE_DOUBLE, numbers.data());
        }
    }
    H5close(); // And with it everything that is open.
    return path;
}

std::string writeTiff(const std::string& path, const std::vector<std::int16_t>& values,
                      const TiffOptions& options) {
    constexpr int tileSide = 16;
    TIFF* tiff = TIFFOpen(path.c_str(), options.mode);
    for (auto next = values.begin(); next != values.end(); TIFFWriteDirectory(tiff)) {
        for (const auto& [tag, value] : {std::pair{TIFFTAG_IMAGEWIDTH, size.x},
                                         {TIFFTAG_IMAGELENGTH, size.y},
                                         {TIFFTAG_BITSPERSAMPLE, 16},
                                         {TIFFTAG_SAMPLEFORMAT, SAMPLEFORMAT_INT},
                                         {TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_MINISBLACK},
                                         {TIFFTAG_COMPRESSION, options.compression}})
            TIFFSetField(tiff, tag, value);
        TIFFSetField(tiff, TIFFTAG_XRESOLUTION, 1 / spacing.x);
        TIFFSetField(tiff, TIFFTAG_YRESOLUTION, 1 / spacing.y);
        TIFFSetField(tiff, TIFFTAG_IMAGEDESCRIPTION, options.description.c_str());
        TIFFSetField(tiff, options.tiled ? TIFFTAG_TILEWIDTH : TIFFTAG_ROWSPERSTRIP,
                     options.tiled ? tileSide : 2);
        std::vector<std::int16_t> tile(std::size_t(tileSide) * tileSide);
        for (int y = 0; y < size.y; ++y, next += size.x) {
            std::copy_n(next, size.x, &tile[std::size_t(y) * tileSide]);
            if (!options.tiled)
                TIFFWriteScanline(tiff, &tile[std::size_t(y) * tileSide], y, 0);
        }
        if (options.tiled) {
            TIFFSetField(tiff, TIFFTAG_TILELENGTH, tileSide);
            TIFFWriteTile(tiff, tile.data(), 0, 0, 0, 0);
        }
    }
    TIFFClose(tiff);
    return path;
}

std::vector<Format> libraryFormats() {
    return {
        vtkXml("VtkXmlText", vtkXMLWriter::Ascii, vtkXMLWriter::NONE),
        vtkXml("VtkXmlCompressed", vtkXMLWriter::Binary, vtkXMLWriter::ZLIB),
        vtkXml("VtkXmlAppended", vtkXMLWriter::Appended, vtkXMLWriter::NONE),
        vtkLegacy("VtkLegacyText", VTK_ASCII),
        vtkLegacy("VtkLegacyBinary", VTK_BINARY),
        tiffStack(
            "TiffImageJ",
            {.mode = "wb", .description = "ImageJ=1.53\nimages=4\nslices=4\nunit=mm\nspacing=3\n"}),
        tiffStack(
            "TiffOmeTiledLzw",
            {"w8", COMPRESSION_LZW, true,
             R"(<OME><Image><Pixels DimensionOrder="XYZCT" PhysicalSizeX="0.5" PhysicalSizeY="1.25" PhysicalSizeZ="3000" PhysicalSizeZUnit="nm"/></Image></OME>)"}),
        {"TiffSlices", writeTiffSlices, Mat4(1), false},
        {"Hdf5",
         [](const TempFolder& folder, const std::string& stem) {
             return writeHdf5(
                 folder / (stem + ".H5"),
                 {{"/scan/data", {4, 5, 7}, voxels(), {{"element_size_um", {3, 1.25, 0.5}}}}});
         },
         Mat4(scaling(spacing))},
        {"Raw",
         [](const TempFolder& folder, const std::string& stem) {
             return folder.write(stem + "_7x5x4_int16.RAW", bytesOf(voxels()));
         },
         Mat4(1), false},
    };
}

} // namespace lucida::test::phantom
