#include "solver/continuation/search.hpp"

#include <deque>
#include <numbers>

#include "solver/continuation/node.hpp"

namespace gbmod::detail {
namespace {

/// A graph of a few nodes is nearly always enough, so past this no edge will help.
constexpr std::size_t most_growths = 120;
/// Paths for each thread at a time.
constexpr std::size_t batch_paths = 64;

/// One direction of an edge.
struct Arc {
    Node* from;
    Node* to;
    Machine gamma;
    /// For each solution at the start, whether its path is known or under way.
    std::vector<bool> taken{};
    std::size_t taken_count = 0;
    std::size_t next = 0;

    void take(std::size_t point) {
        taken.resize(std::max(taken.size(), point + 1));
        taken_count += taken[point] ? 0 : 1;
        taken[point] = true;
    }
    /// The first solution that is not taken.
    std::size_t first_open() {
        while (next < taken.size() && taken[next]) {
            ++next;
        }
        return next;
    }
};

struct Trip : Path {
    Node* end;
    /// The arc that leads back, if there is one.
    Arc* back;
    unsigned tries = 1;
};

Position mirrored(Position x) {
    for (auto* const part : {&x.high, &x.low}) {
        std::ranges::for_each(*part, [](Machine& z) { z = std::conj(z); });
    }
    return x;
}

Balls centre_of(const Position& x, bool real) {
    Balls centre(x.high.size());
    for (std::size_t v = 0; v < centre.size(); ++v) {
        acb_add(centre[v].get(), to_ball(real ? x.high[v].real() : x.high[v]).get(),
                to_ball(real ? x.low[v].real() : x.low[v]).get(), 128);
        acb_get_mid(centre[v].get(), centre[v].get());
    }
    return centre;
}

/// Whether no two of the boxes and their mirror images meet.
bool are_apart(const std::vector<SimpleZero>& zeros) {
    std::vector<std::pair<Ball, const Balls*>> shadows;
    for (const SimpleZero& zero : zeros) {
        Ball& shadow = shadows.emplace_back(Ball(), &zero.box()).first;
        Random random(0);
        for (const Ball& z : zero.box()) {
            arb_addmul_ui(shadow.re(), z.re(), 1 + random.below(1U << 20U), 128);
        }
        // As an interval, with the ends in the place of the two parts.
        arb_get_interval_arf(arb_midref(shadow.re()), arb_midref(acb_imagref(shadow.get())),
                             Ball(shadow).re(), 128);
    }
    const auto precedes = [](const arb_struct* a, const arb_struct* b) {
        return arf_cmp(arb_midref(a), arb_midref(b)) < 0;
    };
    std::ranges::sort(shadows, precedes, [](const auto& own) { return own.first.re(); });
    const auto meet = [](const Ball& a, const Ball& b) { return acb_overlaps(a.get(), b.get()); };
    const auto mirrors = [&](Ball a, const Ball& b) {
        acb_conj(a.get(), a.get());
        return meet(a, b);
    };
    for (auto a = shadows.begin(); a != shadows.end(); ++a) {
        for (auto b = a + 1; b != shadows.end() && !precedes(a->first.im(), b->first.re()); ++b) {
            if (std::ranges::equal(*a->second, *b->second, meet) ||
                std::ranges::equal(*a->second, *b->second, mirrors)) {
                return false;
            }
        }
    }
    return true;
}

class ZeroSearch {
public:
    ZeroSearch(const Program& program, std::size_t count, Run& run, const Outlook& outlook)
        : program_(program),
          n_(program.variables()),
          count_(count),
          run_(run),
          outlook_(outlook),
          target_(nodes_.emplace_back(Station{std::vector<Machine>(n_)})) {
        for (const PurePower& power : program.powers()) {
            bezout_ *= power.degree;
            pure_.constants.push_back(random_turn());
        }
    }

    std::vector<SimpleZero> run() {
        std::array sources{Source{&ZeroSearch::from_pure_powers, Kind::pure, 1},
                           Source{&ZeroSearch::second_tries<Kind::pure>, Kind::pure, 0.5},
                           Source{&ZeroSearch::along_arcs, Kind::generic, 1},
                           Source{&ZeroSearch::second_tries<Kind::generic>, Kind::generic, 2},
                           Source{&ZeroSearch::second_tries<Kind::inbound>, Kind::inbound, 0.5}};
        const double batch_work = batch_paths * 20 * program_.step_work();
        while (found_ < count_) {
            std::ranges::sort(sources, {}, [&](const Source& source) {
                return (source.spent + batch_work) / source.share /
                       (source.kind == Kind::pure ? pure_share() : 1);
            });
            if (std::ranges::none_of(sources, [&](Source& source) { return draw_on(source); })) {
                throw Unsuited();
            }
        }
        if (found_ > count_ || !are_apart(zeros_)) {
            throw Unsuited();
        }
        return std::move(zeros_);
    }

private:
    /// Of a path: from the pure powers, between random systems, or from one of those to the target.
    enum class Kind { pure, generic, inbound };

    /// Of paths. The one that is furthest behind its share of the work goes next.
    struct Source {
        std::vector<Trip> (ZeroSearch::*trips)();
        Kind kind;
        /// A path to the target can go to infinity, so a second try at it is worth less.
        double share;
        /// Work that finds zeros counts less.
        double spent = 0;
    };

    /// The pure powers lead to every zero. So they come first if they are few, and otherwise once
    /// the graph has taken about as many paths.
    [[nodiscard]] double pure_share() const {
        const double yield = pure_rounds_ == 1 ? static_cast<double>(count_) / bezout_ : 0;
        return std::max(30 * std::pow(yield, 4),
                        std::min(2.0, std::pow(paths_ / (3 * bezout_), 2)));
    }

    bool draw_on(Source& source) {
        std::vector<Trip> trips = (this->*source.trips)();
        if (trips.empty()) {
            return false;
        }
        const auto size = static_cast<double>(trips.size());
        const double before = run_.meter.work();
        const std::size_t known = found_;
        travel(std::move(trips));
        const double yield = static_cast<double>(found_ - known) / size;
        source.spent += (run_.meter.work() - before) / (1 + 8 * yield);
        paths_ += size;
        if (yield > 0) {
            outlook_(true);
            const double share = static_cast<double>(found_) / static_cast<double>(count_);
            run_.monitor.report(
                {.phase = "points", .degree = count_, .lifted = std::min(1.0, share)});
        }
        return true;
    }

    double random_share() { return 0x1p-64 * static_cast<double>(run_.random.next()); }
    Machine random_turn() { return std::polar(1.0, 2 * std::numbers::pi * random_share()); }
    [[nodiscard]] std::size_t batch() const { return batch_paths * thread_count(run_.threads); }

    /// For a path's first try. Most paths that need more go to infinity.
    [[nodiscard]] unsigned first_steps() const {
        return static_cast<unsigned>(2.5 * usual_steps_ / usual_paths_);
    }

    Trip trip(const Station& from, Node& to, Machine gamma, Position x, Arc* back) {
        return {{.from = &from,
                 .to = &to.station,
                 .gamma = gamma,
                 .x = std::move(x),
                 .steps = first_steps() * (&to == &target_ ? 1 : 8)},
                &to,
                back};
    }

    std::vector<Trip> from_pure_powers() {
        std::vector<Trip> trips;
        // Paths that jumped to others go right with another gamma.
        if (static_cast<double>(pure_paths_) == bezout_ && waiting_[Kind::pure].empty() &&
            pure_rounds_ < 3) {
            pure_paths_ = 0;
            pure_gamma_ = random_turn();
            ++pure_rounds_;
        }
        for (; trips.size() < batch() && static_cast<double>(pure_paths_) < bezout_;
             ++pure_paths_) {
            std::vector<Machine> x;
            std::uint64_t digits = pure_paths_;
            for (const PurePower& power : program_.powers()) {
                const auto turns = static_cast<double>(digits % std::lround(power.degree));
                digits /= std::lround(power.degree);
                const double angle =
                    std::arg(pure_.constants[x.size()]) + 2 * std::numbers::pi * turns;
                x.push_back(std::polar(1.0, angle / power.degree));
            }
            trips.push_back(trip(pure_, target_, pure_gamma_, {std::move(x)}, nullptr));
        }
        return trips;
    }

    /// The paths most likely to give something new, by the share of their ends that is unknown.
    std::vector<Trip> along_arcs() {
        std::size_t most = count_;
        for (const Node& node : nodes_) {
            most = std::max(most, node.points.size());
        }
        const auto promise = [&](std::size_t k) {
            const Arc& arc = arcs_[k];
            const double all = 1 + (arc.to == &target_ ? count_ : 1.1 * most);
            const double known = arc.to == &target_ ? found_ : arc.to->points.size();
            const double matched = std::min<double>(known, arcs_[k ^ 1U].taken_count);
            return (all - known) / (all - matched);
        };
        std::vector<std::uint32_t> order = indices(arcs_.size());
        std::ranges::sort(order, std::greater(), promise);
        std::vector<Trip> trips;
        for (const std::uint32_t k : order) {
            Arc& arc = arcs_[k];
            // Paths that are far less likely only fill the lanes.
            const std::size_t room =
                promise(k) < promise(order[0]) / 4 && !trips.empty() ? 8 : batch();
            while (trips.size() < room && arc.first_open() < arc.from->points.size()) {
                trips.push_back(trip(arc.from->station, *arc.to, arc.gamma,
                                     arc.from->points[arc.next], &arcs_[k ^ 1U]));
                arc.take(arc.next);
            }
        }
        // At first, more edges cost only lanes that would be idle.
        if (trips.size() < (growths_ < 6 ? 4 : 1) && growths_ < most_growths) {
            grow();
            std::ranges::move(along_arcs(), std::back_inserter(trips));
        }
        return trips;
    }

    template <Kind Own>
    std::vector<Trip> second_tries() {
        std::deque<Trip>& waiting = waiting_[Own];
        const auto end =
            waiting.begin() + std::min(std::ssize(waiting), std::ptrdiff_t(batch() / 4));
        std::vector<Trip> trips(std::move_iterator(waiting.begin()), std::move_iterator(end));
        waiting.erase(waiting.begin(), end);
        return trips;
    }

    void join(Node& a, Node& b) {
        const Machine gamma = random_turn();
        arcs_.push_back({&a, &b, gamma});
        arcs_.push_back({&b, &a, std::conj(gamma)});
    }

    /// Any point solves F(x) = c for its own value c. Later points take the sizes of some known
    /// zero, so that the loops come near solutions of such sizes.
    Node& add_node() {
        const bool imitates = nodes_.size() > 3 && !target_.points.empty() && random_share() < 0.7;
        Position x{imitates ? target_.points[run_.random.below(target_.points.size())].high
                            : std::vector<Machine>(n_, 1)};
        const double spread = nodes_.size() > 3 ? 3 * random_share() : 0;
        const double scale = std::exp(spread * (2 * random_share() - 1));
        const double scatter = random_share() < 0.5 ? spread : 0;
        for (Machine& z : x.high) {
            z = weight_of(z) * scale * std::exp(scatter * (2 * random_share() - 1)) *
                (0.5 + random_share()) * random_turn();
        }
        Station station{std::vector<Machine>(n_)};
        std::ranges::transform(program_.values(centre_of(x, false), 128), station.constants.begin(),
                               to_complex);
        Node& node = nodes_.emplace_back(std::move(station));
        node.add(std::move(x));
        return node;
    }

    /// In turn: a node with two edges, one more edge, and an edge to the target.
    void grow() {
        const auto any_node = [&](std::size_t among) -> Node& {
            return nodes_[1 + run_.random.below(among)];
        };
        if (nodes_.size() == 1) {
            join(add_node(), target_);
        }
        const std::size_t generic = nodes_.size() - 1;
        Node& fullest =
            *std::ranges::max_element(nodes_.begin() + 1, nodes_.end(), {},
                                      [](const Node& node) { return node.points.size(); });
        switch (growths_++ % 3) {
            case 0:
                join(fullest, add_node());
                return join(any_node(generic), nodes_.back());
            case 1:
                return join(any_node(generic - 1), nodes_.back());
            default:
                // The same paths would wait again.
                if (!waiting_[Kind::inbound].empty()) {
                    return join(any_node(generic - 1), nodes_.back());
                }
                return join(
                    fullest.points.size() > nodes_.back().points.size() ? fullest : nodes_.back(),
                    target_);
        }
    }

    /// A path that was put aside goes on with twice the steps, and one that is stuck with more
    /// bits.
    void put_aside(Trip trip) {
        if (trip.state == Path::State::lost ||
            (trip.state == Path::State::stuck && trip.parts == most_parts)) {
            return;
        }
        trip.parts += trip.state == Path::State::stuck ? 1 : 0;
        trip.state = Path::State::running;
        trip.steps = first_steps() << std::min(trip.tries++, 8U);
        const Kind kind = trip.from->is_pure
                              ? Kind::pure
                              : (trip.end == &target_ ? Kind::inbound : Kind::generic);
        waiting_[kind].push_back(std::move(trip));
    }

    void travel(std::vector<Trip> trips) {
        std::vector<Path*> paths;
        std::ranges::transform(trips, std::back_inserter(paths), [](Trip& trip) { return &trip; });
        follow(program_, paths, run_);
        run_.monitor.count("paths", trips.size());
        // A new zero is polished in pairs of doubles.
        for (Trip& trip : trips) {
            if (trip.state == Path::State::arrived && trip.end == &target_) {
                usual_steps_ += trip.taken;
                ++usual_paths_;
            }
            if (trip.state == Path::State::arrived && trip.end == &target_ && trip.parts == 1 &&
                !target_.find(trip.x)) {
                trip.state = Path::State::running;
                trip.parts = 2;
                trip.steps = first_steps();
            }
        }
        follow(program_, paths, run_);
        std::vector<Balls> centres;
        for (Trip& trip : trips) {
            if (trip.state != Path::State::arrived) {
                put_aside(std::move(trip));
                continue;
            }
            std::optional<std::size_t> point = trip.end->find(trip.x);
            if (!point && trip.end == &target_) {
                const bool real = Node::are_alike(trip.x, mirrored(trip.x));
                centres.push_back(centre_of(trip.x, real));
                if (!real) {
                    target_.add(mirrored(trip.x));
                }
            }
            point = point ? *point : trip.end->add(std::move(trip.x));
            if (trip.back != nullptr) {
                trip.back->take(*point);
            }
        }
        certify(std::move(centres));
    }

    void certify(std::vector<Balls> centres) {
        std::vector<std::optional<SimpleZero>> zeros(centres.size());
        run_.for_each(centres.size(), static_cast<std::size_t>(program_.ball_work(128)),
                      [&](std::size_t i) {
                          double work = 0;
                          zeros[i] = SimpleZero::near(program_, std::move(centres[i]), work);
                          return static_cast<std::size_t>(work);
                      });
        for (std::optional<SimpleZero>& zero : zeros) {
            if (zero) {
                found_ += zero->is_real() ? 1 : 2;
                zeros_.push_back(std::move(*zero));
            }
        }
    }

    const Program& program_;
    std::size_t n_;
    std::size_t count_;
    Run& run_;
    const Outlook& outlook_;
    double paths_ = 0;
    /// Of the paths that arrived at the target: their steps, and their number.
    double usual_steps_ = 1000;
    double usual_paths_ = 8;
    std::deque<Node> nodes_;
    Node& target_;
    /// The two directions of each edge, side by side.
    std::deque<Arc> arcs_;
    std::size_t growths_ = 0;
    Station pure_{{}, true};
    Machine pure_gamma_ = random_turn();
    double bezout_ = 1;
    std::uint64_t pure_paths_ = 0;
    unsigned pure_rounds_ = 1;
    std::map<Kind, std::deque<Trip>> waiting_;
    std::vector<SimpleZero> zeros_;
    std::size_t found_ = 0;
};

}  // namespace

std::vector<SimpleZero> find_zeros(const Program& program, std::size_t count, Run& run,
                                   const Outlook& outlook) {
    return ZeroSearch(program, count, run, outlook).run();
}

}  // namespace gbmod::detail
