// Renderers that draw the same scene, and the race between them.
#pragma once

#include "app/commands/image_files.h"
#include "core/base/color.h"
#include "core/base/stopwatch.h"
#include "render/frame/frame.h"

#include <QImage>
#include <QThread>
#include <vtkCamera.h>
#include <vtkNew.h>
#include <vtkRenderWindow.h>
#include <vtkRenderer.h>
#include <vtkUnsignedCharArray.h>

namespace lucida::test {

/// Linear grey, from the top row.
using Greys = std::vector<double>;

class Contender {
public:
    virtual ~Contender() = default;
    /// Draws, and reads the pixels back.
    virtual void draw(const Camera& camera) = 0;
    virtual Greys light() = 0;
};

class Ours final : public Contender {
public:
    Ours(const Scene& scene, const Int2& size, double coarseness = 1)
        : request_{.scene = scene, .size = size, .passes = 1, .coarseness = coarseness} {
        thread_.start();
        inThread_.moveToThread(&thread_);
        call([&] { frame_.emplace(gpu_.emplace()); });
    }

    ~Ours() override {
        call([&] {
            frame_.reset();
            gpu_.reset();
        });
        thread_.quit();
        thread_.wait();
    }

    void draw(const Camera& camera) override {
        request_.camera = camera;
        call([&] {
            frame_->draw(request_);
            frame_->read();
        });
    }

    Greys light() override {
        Greys grey;
        call([&] {
            for (const glm::vec4& pixel : frame_->readLinear().pixels)
                grey.push_back(pixel.y);
        });
        return grey;
    }

    Image image() {
        Image image;
        call([&] { image = frame_->read(); });
        return image;
    }

    Tallies tallies() const { return frame_->tallies(); }
    Scene& scene() { return request_.scene; }
    FrameRequest& request() { return request_; }
    /// Of all that it keeps for its data, on the GPU and beside it.
    std::size_t cachedBytes() { return gpu_.value().resources().bytes(); }

private:
    /// A thread has either an EGL context or a GLX one, and VTK's is GLX.
    void call(const std::function<void()>& work) {
        QMetaObject::invokeMethod(&inThread_, work, Qt::BlockingQueuedConnection);
    }

    FrameRequest request_;
    QThread thread_;
    QObject inThread_;
    std::optional<Gpu> gpu_;
    std::optional<Frame> frame_;
};

class VtkContender : public Contender {
public:
    explicit VtkContender(const Int2& size) : size_(size) {
        window->SetSize(size.x, size.y);
        window->SetMultiSamples(0);
        window->SetOffScreenRendering(1);
        window->AddRenderer(renderer);
    }

    void draw(const Camera& camera) override {
        vtkCamera& lens = *renderer->GetActiveCamera();
        lens.SetPosition(&camera.eye.x);
        lens.SetFocalPoint(&camera.target.x);
        lens.SetViewUp(&camera.up.x);
        lens.SetViewAngle(camera.fovDegrees);
        renderer->ResetCameraClippingRange();
        window->Render();
        window->GetPixelData(0, 0, size_.x - 1, size_.y - 1, 1, pixels_, 0);
    }

    /// VTK applies no sRGB curve, so its numbers are the light itself.
    Greys light() override {
        Greys grey(std::size_t(size_.x) * size_.y);
        for (int i = 0; i < size_.x * size_.y; ++i)
            grey[i] =
                pixels_->GetTypedComponent((size_.y - 1 - i / size_.x) * size_.x + i % size_.x, 1) /
                255.0;
        return grey;
    }

    vtkNew<vtkRenderer> renderer;
    vtkNew<vtkRenderWindow> window;

private:
    Int2 size_;
    vtkNew<vtkUnsignedCharArray> pixels_;
};

/// The mean time of each over a turn about the subject, which ends where it began. They take turns
/// at each frame, so that a machine whose speed drifts treats them alike.
inline std::vector<double> race(const std::vector<Contender*>& contenders, Camera camera,
                                double millisecondsEach = 1500) {
    constexpr int frames = 8;
    std::vector<double> means(contenders.size());
    for (int frame = -1; frame < frames; ++frame) {
        for (std::size_t i = 0; i < contenders.size(); ++i) {
            if (frame < 0) { // Uploads, and compiles shaders.
                contenders[i]->draw(camera);
                continue;
            }
            Camera turned = camera;
            turned.orbit(360.0 * (frame + 1) / frames, 0);
            // A quick renderer repeats its frame, or one hiccup of the machine would count for
            // much.
            const Stopwatch stopwatch;
            int repeats = 0;
            for (; stopwatch.milliseconds() < millisecondsEach; ++repeats)
                contenders[i]->draw(turned);
            means[i] += stopwatch.milliseconds() / repeats / frames;
        }
    }
    return means;
}

/// In 255ths, over the pixels that either shows anything in.
inline double meanDifference(const Greys& a, const Greys& b) {
    double sum = 0;
    int count = 0;
    for (std::size_t i = 0; i < a.size(); ++i)
        if (std::max(a[i], b[i]) > 0.004) {
            sum += std::abs(a[i] - b[i]);
            ++count;
        }
    return 255 * sum / count;
}

inline void save(const Path& path, const Greys& light, const Int2& size) {
    QImage image(size.x, size.y, QImage::Format_Grayscale8);
    for (int i = 0; i < size.x * size.y; ++i)
        image.scanLine(i / size.x)[i % size.x] =
            uchar(std::lround(255 * linearToSrgb(Vec3(std::min(light[i], 1.0))).x));
    saveImage(path, image);
}

} // namespace lucida::test
