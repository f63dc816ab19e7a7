// One call's link between the thread that computes and the one that waits: the stop token, the
// progress and the notes. No thread of the library ever touches Python.
#include <mutex>
#include <sstream>

#include "bindings/commands/checkpoint.hpp"
#include "bindings/commands/choices.hpp"
#include "bindings/commands/progress_text.hpp"
#include "bindings/python/crossing.hpp"

namespace gbmod::python {
namespace {

using namespace commands;

template <class Value>
Value chosen(std::string_view option, const Choices<Value>& choices, std::string name) {
    std::ranges::replace(name, '_', '-');
    return choose(option, choices, name);
}

Strategy strategy_of(const std::map<std::string, std::string>& names) {
    Strategy strategy;
    const auto take = [&]<class Value>(const char* option, const Choices<Value>& choices,
                                       Value& target) {
        if (const auto found = names.find(option); found != names.end()) {
            target = chosen(option, choices, found->second);
        }
    };
    take("route", routes(), strategy.route);
    take("criteria", criteria(), strategy.criteria);
    take("selection", selections(), strategy.selection);
    take("upkeep", upkeeps(), strategy.upkeep);
    take("reduction", reductions(), strategy.reduction);
    take("reducer", reducers(), strategy.reducer);
    return strategy;
}

class Session {
public:
    void cancel() { stop_.request_stop(); }

    std::optional<Progress> progress() const {
        const std::lock_guard lock(state_->mutex);
        return state_->progress;
    }
    std::optional<std::pair<int, mpz_class>> infinite() const {
        const std::lock_guard lock(state_->mutex);
        return state_->infinite;
    }
    void note(const std::string& text) const { notes()(text); }
    std::vector<std::string> take_notes() {
        const std::lock_guard lock(state_->mutex);
        return std::exchange(state_->notes, {});
    }

    Ideal parse(const nb::bytes& text, std::string source, std::string header,
                const std::optional<std::string>& order,
                std::optional<std::uint64_t> characteristic, std::optional<Ring> defaults) const {
        const std::string_view bytes(text.c_str(), text.size());
        const Unlocked unlocked;
        return parse_ideal(bytes,
                           {.source = std::move(source),
                            .order = order ? std::optional(Order::parse(*order)) : std::nullopt,
                            .characteristic = characteristic,
                            .defaults = std::move(defaults),
                            .note = notes(),
                            .header = std::move(header)});
    }

    /// The checkpoint is that of `system`.
    std::unique_ptr<Engine> engine(bool rational, bool prove, unsigned threads,
                                   std::optional<std::uint64_t> seed,
                                   std::vector<std::uint64_t> primes,
                                   const std::map<std::string, std::string>& strategy,
                                   const std::optional<std::string>& checkpoint,
                                   const Ideal& system) const {
        EngineOptions options{threads, seed, std::move(primes), prove, strategy_of(strategy)};
        options.stop = stop_.get_token();
        options.progress = [state = state_](const Progress& progress) {
            const std::lock_guard lock(state->mutex);
            state->progress = progress;
        };
        options.on_infinite = [state = state_](int dimension, const mpz_class& degree) {
            const std::lock_guard lock(state->mutex);
            state->infinite.emplace(dimension, degree);
        };
        if (checkpoint) {
            const Unlocked unlocked;
            options.checkpoint = checkpoint_for(*checkpoint, system, notes());
        }
        if (rational) {
            return std::make_unique<RationalEngine>(std::move(options));
        }
        return std::make_unique<ModularEngine>(std::move(options));
    }

    template <class Value>
    std::string text(const Value& value, const std::string& format, bool monic, bool statistics,
                     unsigned threads) const {
        std::ostringstream out;
        out.exceptions(std::ios::badbit);
        write(out, value,
              {chosen("format", formats(), format), monic, statistics, threads, stop_.get_token()});
        return std::move(out).str();
    }

private:
    struct State {
        std::mutex mutex;
        std::optional<Progress> progress;
        std::optional<std::pair<int, mpz_class>> infinite;
        std::vector<std::string> notes;
    };

    NoteHandler notes() const {
        return [state = state_](const std::string& text) {
            const std::lock_guard lock(state->mutex);
            state->notes.push_back(text);
        };
    }

    std::stop_source stop_;
    std::shared_ptr<State> state_ = std::make_shared<State>();
};

}  // namespace

void bind_session(nb::module_& module) {
    nb::class_<Progress>(module, "Progress", "Where a computation stands.")
        .def_ro("phase", &Progress::phase)
        .def_ro("degree", &Progress::degree)
        .def_ro("rows", &Progress::rows)
        .def_ro("columns", &Progress::columns)
        .def_ro("primes", &Progress::primes)
        .def_ro("lifted", &Progress::lifted)
        .def_ro("coefficient_bits", &Progress::coefficient_bits)
        .def("__str__", describe);

    const nb::arg any = nb::arg();
    const auto or_none = nb::arg().none();
    nb::class_<Session>(module, "Session")
        .def(nb::init<>())
        .def("cancel", &Session::cancel)
        .def("progress", &Session::progress)
        .def("infinite", &Session::infinite)
        .def("note", &Session::note)
        .def("take_notes", &Session::take_notes)
        .def("parse", &Session::parse, any, any, any, or_none, or_none, or_none)
        .def("engine", &Session::engine, any, any, any, or_none, any, any, or_none, any)
        .def("text", &Session::text<Basis>, WithoutGil())
        .def("text", &Session::text<Ideal>, WithoutGil())
        .def("text", &Session::text<Solutions>, WithoutGil())
        .def("text", &Session::text<Decomposition>, WithoutGil());
}

}  // namespace gbmod::python
