#include "tests/support/likeness.h"

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace lucida::test {

Levels::Levels(const Image& a, const Image& b) {
    if (a.size != b.size || a.pixels.empty())
        throw std::invalid_argument("the pictures differ in size, or are empty");
    for (std::size_t i = 0; i < a.pixels.size(); ++i) {
        const Bgra& p = a.pixels[i];
        const Bgra& q = b.pixels[i];
        const int worst = std::max({std::abs(p.red - q.red), std::abs(p.green - q.green),
                                    std::abs(p.blue - q.blue), std::abs(p.alpha - q.alpha)});
        mean += worst / double(a.pixels.size());
        greatest = std::max(greatest, worst);
    }
}

double similarity(const Image& a, const Image& b, const std::optional<Bgra>& background) {
    constexpr int reach = 5;
    const auto luma = [](const Bgra& p) {
        return 0.299 * p.red + 0.587 * p.green + 0.114 * p.blue;
    };
    std::vector<double> weights;
    for (int i = -reach; i <= reach; ++i)
        weights.push_back(std::exp(-i * i / (2 * 1.5 * 1.5)));
    double sum = 0;
    int count = 0;
    for (int y = reach; y < a.size.y - reach; ++y)
        for (int x = reach; x < a.size.x - reach; ++x) {
            Vec3 means(0);
            Vec3 products(0);
            bool shows = !background;
            for (int j = -reach; j <= reach; ++j)
                for (int i = -reach; i <= reach; ++i) {
                    const double p = luma(a.at(x + i, y + j));
                    const double q = luma(b.at(x + i, y + j));
                    means += weights[i + reach] * weights[j + reach] * Vec3(p, q, 1);
                    products += weights[i + reach] * weights[j + reach] * Vec3(p * p, q * q, p * q);
                    shows = shows || a.at(x + i, y + j) != background ||
                            b.at(x + i, y + j) != background;
                }
            const Vec3 m = means / means.z;
            const Vec3 s = products / means.z - Vec3(m.x * m.x, m.y * m.y, m.x * m.y);
            constexpr double c1 = 2.55 * 2.55;
            constexpr double c2 = 7.65 * 7.65;
            sum += shows ? (2 * m.x * m.y + c1) * (2 * s.z + c2) /
                               ((m.x * m.x + m.y * m.y + c1) * (s.x + s.y + c2))
                         : 0;
            count += shows ? 1 : 0;
        }
    return sum / count;
}

Image partOf(const Image& image, const Int2& corner, const Int2& size) {
    Image part{size};
    for (int y = 0; y < size.y; ++y)
        std::copy_n(&image.at(corner.x, corner.y + y), size.x, std::back_inserter(part.pixels));
    return part;
}

} // namespace lucida::test
