// The C interface: the program's commands, on strings and arrays.
#include <gbmod/gbmod.h>

#include <atomic>
#include <mutex>
#include <sstream>

#include "bindings/c/arrays.hpp"
#include "bindings/commands/command_line.hpp"
#include "bindings/commands/failure.hpp"

namespace gbmod::commands {
namespace {

using namespace table;

/// What a call leaves for its caller to read.
struct Outcome {
    std::string message;
    std::string notes;
    std::string status;
    std::string text;
    std::optional<Arrays> arrays;
};

/// What error messages call the two texts.
constexpr const char* first_name = "<text>";
constexpr const char* second_name = "<other>";

class Call final : public Host {
public:
    Call(const char* text, const char* other) : text_(text), other_(other) {}

    std::string read(const std::string& path) override {
        const char* const found =
            path == first_name ? text_ : (path == second_name ? other_ : nullptr);
        if (found == nullptr) {
            throw InputError("a text is missing; '" + path + "' is not read as a file");
        }
        return found;
    }

    void say(const std::string& line) override {
        const std::lock_guard lock(mutex_);
        outcome.notes += line + '\n';
    }

    /// Nothing if they only ask for help, which is then the result.
    std::optional<Arguments> parse(const char* command, const char* const* rest) {
        std::vector<const char*> words{command};
        for (const auto& [text, name] : {std::pair(text_, first_name), {other_, second_name}}) {
            words.insert(words.end(), text != nullptr ? 1 : 0, name);
        }
        for (; rest != nullptr && *rest != nullptr; ++rest) {
            words.push_back(*rest);
        }
        std::ostringstream said;
        std::variant<Arguments, ExitCode> parsed = parse_arguments(words, said, said);
        if (const ExitCode* const code = std::get_if<ExitCode>(&parsed)) {
            if (*code != done) {
                throw InputError(said.str().substr(0, said.str().find('\n')));
            }
            outcome.text = said.str();
            return std::nullopt;
        }
        auto& arguments = std::get<Arguments>(parsed);
        arguments.engine.stop = arguments.write.stop = stop_.get_token();
        watchdog_ = watch_limits(arguments, [this](const char* cause) {
            limit_ = cause;
            stop_.request_stop();
        });
        return std::move(arguments);
    }

    template <class Body>
    gbmod_code attempt(const std::stop_token& cancelled, Body body) {
        const std::stop_callback forward(cancelled, [this] { stop_.request_stop(); });
        try {
            if (stop_.stop_requested()) {
                throw Cancelled();
            }
            return static_cast<gbmod_code>(body(*this));
        } catch (const Cancelled& error) {
            const char* const limit = limit_;
            outcome.message = limit != nullptr ? limit : error.what();
            return limit != nullptr ? GBMOD_LIMIT : GBMOD_CANCELLED;
        } catch (const InputError& error) {
            outcome.message = error.what();
            return GBMOD_BAD_INPUT;
        } catch (const std::exception& error) {
            outcome.message = describe_failure(error);
        }
        return GBMOD_FAILURE;
    }

    Outcome outcome;

private:
    const char* text_;
    const char* other_;
    std::mutex mutex_;
    std::stop_source stop_;
    std::atomic<const char*> limit_ = nullptr;
    std::jthread watchdog_;
};

void refuse(const Arguments& arguments, std::initializer_list<std::string_view> options) {
    for (const std::string_view option : options) {
        if (arguments.given.contains(option)) {
            throw InputError(std::string(option) + " does not apply to this call");
        }
    }
}

ExitCode run_words(Call& call, const char* const* words) {
    if (words == nullptr || words[0] == nullptr) {
        throw InputError("the command is missing");
    }
    std::optional<Arguments> arguments = call.parse(words[0], words + 1);
    if (!arguments) {
        return done;
    }
    refuse(*arguments, {"--output", "--progress"});
    if (!arguments->given.contains("--format")) {
        arguments->write.format = Format::json;
    }
    std::ostringstream out;
    out.exceptions(std::ios::badbit);
    const ExitCode code = run_command(*arguments, call, out);
    call.outcome.text = std::move(out).str();
    return code;
}

ExitCode compute_basis(Call& call, const gbmod_system* input, const char* const* options) {
    std::optional<Arguments> arguments = call.parse("basis", options);
    if (input == nullptr || !arguments) {
        throw InputError(arguments ? "the system is missing"
                                   : "--help does not apply to this call");
    }
    refuse(*arguments,
           {"--output", "--progress", "--format", "--characteristic", "--reorder", "--cofactors"});
    const Ideal ideal = from_arrays(*input, arguments->parse.order.value_or(Order()));
    call.attend(*arguments);
    const Basis basis = std::get<Basis>(run(*arguments, {ideal}).whole);
    report(basis.statistics(), arguments->write, call);
    call.outcome.arrays.emplace(basis, arguments->write.monic);
    call.outcome.status = to_string(basis.status());
    return done;
}

}  // namespace
}  // namespace gbmod::commands

using namespace gbmod::commands;

struct gbmod_context {  // NOLINT(readability-identifier-naming): it is C's name.
    std::stop_source cancelled;
    Outcome outcome;

    /// The earlier outcome lives until the end, as it can be the input.
    template <class Body>
    gbmod_code serve(const char* text, const char* other, Body body) noexcept {
        try {
            Call call(text, other);
            const gbmod_code code = call.attempt(cancelled.get_token(), body);
            outcome = std::move(call.outcome);
            return code;
        } catch (...) {
            outcome = {};
            // Short enough to need no allocation.
            outcome.message = "out of memory";
            return GBMOD_FAILURE;
        }
    }
};

const char* gbmod_version() {
    return gbmod::version.data();
}

gbmod_context* gbmod_new() {
    try {
        return new gbmod_context();
    } catch (const std::bad_alloc&) {
        return nullptr;
    }
}

void gbmod_free(gbmod_context* context) {
    delete context;
}

gbmod_code gbmod_run(gbmod_context* context, const char* const* words, const char* text,
                     const char* other, const char** result) {
    const gbmod_code code =
        context == nullptr
            ? GBMOD_BAD_INPUT
            : context->serve(text, other, [&](Call& call) { return run_words(call, words); });
    if (result != nullptr) {
        *result = code <= GBMOD_NO ? context->outcome.text.c_str() : nullptr;
    }
    return code;
}

gbmod_code gbmod_basis(gbmod_context* context, const gbmod_system* input,
                       const char* const* options, gbmod_system* result) {
    const gbmod_code code =
        context == nullptr ? GBMOD_BAD_INPUT : context->serve("", nullptr, [&](Call& call) {
            return compute_basis(call, input, options);
        });
    if (result != nullptr) {
        *result = code == GBMOD_OK ? context->outcome.arrays->view() : gbmod_system{};
    }
    return code;
}

void gbmod_cancel(gbmod_context* context) {
    if (context != nullptr) {
        context->cancelled.request_stop();
    }
}

const char* gbmod_message(const gbmod_context* context) {
    return context != nullptr ? context->outcome.message.c_str() : "the context is missing";
}

const char* gbmod_notes(const gbmod_context* context) {
    return context != nullptr ? context->outcome.notes.c_str() : "";
}

const char* gbmod_status(const gbmod_context* context) {
    return context != nullptr ? context->outcome.status.c_str() : "";
}
