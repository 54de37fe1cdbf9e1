// Draws any file that Lucida reads, and saves it as a PPM picture.
#include "render/frame/frame.h"
#include "samples/samples.h"

#include <fstream>
#include <iostream>

int main(int count, char** arguments) try {
    using namespace lucida;
    if (count != 3)
        throw Error("usage: render_file FILE OUT.ppm");
    const Source source = Source::parse(arguments[1]);
    Scene scene;
    scene.addData(source, loadSampleOrFile(source));

    Gpu gpu; // It needs no window.
    Frame frame(gpu);
    frame.draw({scene, firstCamera(scene, 4.0 / 3, upOf(scene)), {640, 480}});

    std::ofstream file(arguments[2], std::ios::binary);
    file << "P6 640 480 255\n";
    for (const Bgra& pixel : frame.read().pixels)
        file << pixel.red << pixel.green << pixel.blue;
    return file.flush() ? 0 : 1;
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
