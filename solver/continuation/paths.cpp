#include "solver/continuation/paths.hpp"

#include "modular/field/dense.hpp"

namespace gbmod::detail {
namespace {

/// The first correction, and the second one's share of it, that a step aims at.
constexpr double wanted_correction = 0.1;
constexpr double wanted_contraction = 0.05;
/// A correction that is this share of the one before leaves a slope that is good enough.
constexpr double settled_contraction = 0.08;
/// Past these the guess may be nearer to another path.
constexpr double largest_correction = 0.3;
constexpr double slowest_contraction = 0.25;
/// So many failures in a row shorten a step by a factor that no bend explains.
constexpr unsigned most_failures = 8;

/// What suits numbers of some parts. The sizes are those of corrections.
struct Precision {
    /// Of a step of the kernel.
    double cost;
    /// Below this a correction says nothing of the path.
    double noise;
    /// At the end.
    double wanted;
    /// If they stall there below this, the cause is likely rounding, and more parts are needed.
    double suspect;
};
constexpr std::array<Precision, most_parts> precisions{
    {{1, 1e-8, 1e-10, 1e-5}, {6, 1e-16, 1e-26, 1e-11}, {25, 1e-19, 1e-29, 0}}};

/// One path in one lane of the kernel's places.
class Lane {
public:
    Lane(double* places, std::size_t stride, std::size_t variables)
        : places_(places), stride_(stride), n_(variables), slope_(n_), back_(n_), back_slope_(n_) {}

    [[nodiscard]] const Path* path() const { return path_; }

    void begin(Path& path) {
        path_ = &path;
        failures_ = 0;
        last_length_ = length_ = 0;
        set_out(path.s);
    }

    /// Takes the kernel's result, and sets its next input. Then the path may be over.
    void advance() {
        const double before = std::exchange(correction_, correct());
        const double contraction = ++round_ == 1 ? 1 : correction_ / before;
        if (round_ == 1) {
            first_ = {correction_, 0};
        } else if (round_ == 2 && correction_ > precision().noise) {
            first_.second = contraction;
        }
        const bool contracts =
            round_ == 1 ? correction_ < largest_correction : contraction < slowest_contraction;
        const bool has_stalled = round_ > 1 && !contracts;
        if (s_ == 0 ? has_arrived(contraction)
                    : correction_ < precision().noise || contraction < settled_contraction) {
            accept();
        } else if (s_ == 0 && has_stalled && correction_ < precision().suspect) {
            path_->state = Path::State::stuck;
        } else if ((!contracts && (s_ > 0 || correction_ > 1e-13)) || round_ == (s_ == 0 ? 8 : 4)) {
            reject();
        }
        ++path_->taken;
        if (path_->state != Path::State::running || --path_->steps == 0) {
            path_ = nullptr;
        }
    }

    /// An idle lane repeats another, so that it has no odd numbers to slow the kernel.
    void imitate(const Lane& other) {
        for (std::size_t k = 0; k < common_places + n_ * variable_places; ++k) {
            places_[k * stride_] = other.places_[k * stride_];
        }
    }

private:
    static std::size_t place(std::size_t v, PathVariable kind) {
        return common_places + v * variable_places + kind;
    }
    [[nodiscard]] Machine get(std::size_t k) const {
        return {places_[k * stride_], places_[(k + 1) * stride_]};
    }
    void set(std::size_t k, Machine z) {
        places_[k * stride_] = z.real();
        places_[(k + 1) * stride_] = z.imag();
    }

    [[nodiscard]] const Precision& precision() const { return precisions.at(path_->parts - 1); }

    /// The next correction would be small enough, or the last has met small rounding errors. Near a
    /// cluster the corrections stall too, but there they go on shrinking by a half or so.
    [[nodiscard]] bool has_arrived(double contraction) const {
        if (correction_ < 1e-13 && round_ > 1) {
            return correction_ * contraction < precision().wanted || contraction > 0.9;
        }
        return correction_ < precision().wanted;
    }

    /// Sets a coordinate to high + low, where the latter need not be small.
    void put(std::size_t v, Machine high, Machine low) {
        const Machine sum = high + low;
        if (path_->parts > 1) {
            const Machine taken = sum - high;
            set(place(v, at_low), (high - (sum - taken)) + (low - taken));
        }
        set(place(v, at_high), sum);
        places_[place(v, at_weight) * stride_] = weight_of(sum);
    }

    /// Applies Newton's step, and gives its size. That is not a number if the step is none.
    double correct() {
        double size = 0;
        double sum = 0;
        for (std::size_t v = 0; v < n_; ++v) {
            const Machine step = get(place(v, at_step));
            const double own = (std::abs(step.real()) + std::abs(step.imag())) /
                               places_[place(v, at_weight) * stride_];
            size = std::max(size, own);
            sum += own;
            put(v, get(place(v, at_high)), get(place(v, at_low)) - step);
        }
        return size + 0 * sum;
    }

    /// Sets the system at s, and the guess for its solution.
    void set_out(double s) {
        s_ = s;
        round_ = 0;
        const auto& [from, to, gamma, x, last_s, state, parts, steps, taken] = *path_;
        const Machine own = from->is_pure ? 0 : gamma;
        set(at_a, 1 - s + s * own);
        set(at_a_slope, own - 1.0);
        set(at_b, s * (gamma - own));
        set(at_b_slope, gamma - own);
        // Hermite's cubic, in units of the last step.
        const double h = last_s - s;
        const double r = last_length_ > 0 ? h / last_length_ : 0;
        const double of_slope = -h * (1 + r) * (1 + r);
        const double of_back = r * r * (3 + 2 * r);
        const double of_back_slope = -h * r * (1 + r);
        for (std::size_t v = 0; v < n_; ++v) {
            const Machine start = gamma * from->constants[v];
            set(place(v, at_e), (1 - s) * to->constants[v] + s * start);
            set(place(v, at_e_slope), start - to->constants[v]);
            set(place(v, at_low), 0);
            const Machine line = h > 0 ? of_slope * slope_[v] : 0;
            const Machine bend = r > 0 ? of_back * back_[v] + of_back_slope * back_slope_[v] : 0;
            put(v, x.high[v], x.low[v] + line + bend);
        }
    }

    void accept() {
        Position& x = path_->x;
        double speed = 0;
        double size = 0;
        slope_.swap(back_slope_);
        for (std::size_t v = 0; v < n_; ++v) {
            const Machine high = std::exchange(x.high[v], get(place(v, at_high)));
            const Machine low = std::exchange(x.low[v], get(place(v, at_low)));
            back_[v] = (high - x.high[v]) + (low - x.low[v]);
            slope_[v] = get(place(v, at_slope));
            speed = length_ == 0 ? std::max(speed, std::abs(slope_[v]) / weight_of(x.high[v])) : 0;
            size = std::max(size, weight_of(x.high[v]));
        }
        // A last correction can be smaller than the error by chance.
        x.error = 100 * std::max(correction_, precision().wanted);
        last_length_ = std::exchange(path_->s, s_) - s_;
        if (s_ == 0 || s_ < 1e-150 || size > 1e40) {
            path_->state = s_ == 0 ? Path::State::arrived : Path::State::lost;
            return;
        }
        const double growth = std::sqrt(std::sqrt(1 / excess()));
        length_ = length_ == 0 ? std::min(s_ / 4, 0.1 / speed)
                               : last_length_ * std::min(growth, failures_ > 0 ? 1.0 : 2.5);
        failures_ = 0;
        step_on();
    }

    void reject() {
        if (length_ == 0 || ++failures_ == most_failures) {
            path_->state = Path::State::stuck;
            return;
        }
        length_ = (path_->s - s_) * (failures_ == 1 ? 0.5 : 0.25);
        step_on();
    }

    /// How far the guess was off, as a multiple of what was wanted.
    [[nodiscard]] double excess() const {
        return std::max(first_.first / wanted_correction, first_.second / wanted_contraction);
    }

    void step_on() {
        if (!(length_ > 1e-14 * path_->s)) {
            path_->state = Path::State::stuck;
            return;
        }
        set_out(std::max(0.0, path_->s - length_));
    }

    double* places_;
    std::size_t stride_;
    std::size_t n_;
    Path* path_ = nullptr;
    /// Where the present guess lies, and how many corrections it has had.
    double s_ = 0;
    unsigned round_ = 0;
    double correction_ = 0;
    /// Its first correction, and the contraction after that.
    std::pair<double, double> first_;
    /// Of the present step and of the one before; 0 before there is one.
    double length_ = 0;
    double last_length_ = 0;
    unsigned failures_ = 0;
    /// At the path's point; the way from there to the point before; and the slope at that.
    std::vector<Machine> slope_;
    std::vector<Machine> back_;
    std::vector<Machine> back_slope_;
};

/// Follows the paths of one precision that `next` hands out, and gives the work.
double follow_in_lanes(const Program& program, const FloatKernel& kernel, std::size_t parts,
                       const std::function<Path*()>& next, const Monitor& monitor) {
    const std::size_t n = program.variables();
    AlignedVector<double> places((common_places + n * variable_places) * kernel.lanes);
    AlignedVector<double> scratch(2 * most_parts * (program.slots() + n * (n + 3)) * kernel.lanes);
    std::vector<std::uint32_t> marks(n * (n + 3));
    PathStep task = program.path_step();
    task.places = places.data();
    task.scratch = scratch.data();
    task.marks = marks.data();
    std::vector<Lane> lanes;
    for (std::size_t k = 0; k < kernel.lanes; ++k) {
        lanes.emplace_back(&places[k], kernel.lanes, n);
    }
    for (double steps = 0;; ++steps, monitor.poll()) {
        task.powers = nullptr;
        for (Lane& lane : lanes) {
            if (Path* const path = lane.path() == nullptr ? next() : nullptr) {
                lane.begin(*path);
            }
            if (lane.path() != nullptr && lane.path()->from->is_pure) {
                task.powers = program.powers().data();
            }
        }
        const auto busy = std::ranges::find_if(lanes, &Lane::path);
        if (busy == lanes.end()) {
            return steps * program.step_work() * precisions.at(parts - 1).cost;
        }
        for (Lane& lane : lanes) {
            if (lane.path() == nullptr) {
                lane.imitate(*busy);
            }
        }
        kernel.step(task, parts);
        for (Lane& lane : lanes) {
            if (lane.path() != nullptr) {
                lane.advance();
            }
        }
    }
}

}  // namespace

void follow(const Program& program, std::span<Path* const> paths, Run& run) {
    const FloatKernel& kernel = float_kernel_for(run.kernel);
    for (std::size_t parts = 1; parts <= most_parts; ++parts) {
        std::vector<Path*> own;
        std::ranges::copy_if(paths, std::back_inserter(own), [&](const Path* path) {
            return path->state == Path::State::running && path->steps > 0 && path->parts == parts;
        });
        std::atomic<std::size_t> taken = 0;
        const auto next = [&] {
            const std::size_t k = taken++;
            return k < own.size() ? own[k] : nullptr;
        };
        const std::size_t workers = std::min<std::size_t>(
            thread_count(run.threads), (own.size() + kernel.lanes - 1) / kernel.lanes);
        const double estimate = 20 * program.step_work() * static_cast<double>(own.size());
        run.for_each(workers, static_cast<std::size_t>(estimate), [&](std::size_t /*worker*/) {
            return static_cast<std::size_t>(
                follow_in_lanes(program, kernel, parts, next, run.monitor));
        });
    }
}

}  // namespace gbmod::detail
