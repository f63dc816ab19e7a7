// A command from text to text: its operands are read, and its answer is written.
#include <fmt/format.h>

#include <sstream>

#include "command_line.hpp"
#include "lib/write/json.hpp"

namespace gbmod::table {
namespace {

using detail::Json;

Inputs read_inputs(const Arguments& arguments, Host& host) {
    Inputs inputs;
    for (const Option& option : arguments.command->options) {
        const auto given = arguments.given.find(option.name);
        if (option.kind < Kind::polynomial || given == arguments.given.end()) {
            continue;
        }
        if (option.kind < Kind::system) {
            Ring ring = inputs.system->ring();
            for (const std::string& text : given->second) {
                ring = inputs.polynomials.emplace_back(parse_fraction(ring, text)).numerator.ring();
            }
            continue;
        }
        const std::string& path = given->second[0];
        std::string text = host.read(path);
        ParseOptions options = arguments.parse;
        options.source = path == "-" ? "<stdin>" : path;
        options.note = [&](const std::string& doubt) { arguments.note(doubt); };
        if (option.kind == Kind::list) {
            options.defaults = defaults_from(arguments, *inputs.system);
        }
        if (inputs.system) {
            inputs.other = parse_ideal(text, options);
            continue;
        }
        inputs.system = parse_ideal(text, options);
        options.note = nullptr;
        options.multiply_denominators = true;
        inputs.as_first_read = std::bind_front(parse_ideal, std::move(text), options);
    }
    return inputs;
}

/// Exact numbers are strings, and so is a count past 64 bits.
struct ToJson {
    Json operator()(bool yes) const { return yes; }
    Json operator()(int n) const { return n; }
    Json operator()(const mpz_class& n) const {
        return n.fits_ulong_p() ? Json(n.get_ui()) : Json(n.get_str());
    }
    Json operator()(const std::string& name) const { return name; }
    Json operator()(const Polynomial& f) const { return f.to_string(); }
    Json operator()(const Fraction& f) const { return f.to_string(); }
    Json operator()(const Series& series) const {
        const std::string top = series.numerator.to_string();
        return series.poles == 0 ? top : fmt::format("({})/(1 - t)^{}", top, series.poles);
    }
    template <class Value>
    Json operator()(const std::vector<Value>& values) const {
        Json list = Json::array();
        std::ranges::transform(values, std::back_inserter(list), *this);
        return list;
    }
};

/// A list is written with commas.
std::string plain(const Json& value) {
    if (value.is_boolean()) {
        return value.get<bool>() ? "yes" : "no";
    }
    if (!value.is_array()) {
        return value.is_string() ? value.get<std::string>() : value.dump();
    }
    std::string list;
    for (const Json& entry : value) {
        list += (list.empty() ? "" : ", ") + plain(entry);
    }
    return list;
}

/// After a basis it is a comment, so that the text still reads back.
void write_field(std::ostream& out, const Field& field, bool follows_basis) {
    const Json value = std::visit(ToJson(), field.value);
    const bool is_empty = value.is_array() && value.empty();
    const bool has_lines = field.bare || is_empty || (value.is_array() && value[0].is_array());
    if (!field.bare && !follows_basis) {
        out << field.key << ':' << (has_lines ? "" : ' ' + plain(value)) << '\n';
    }
    for (std::size_t i = 0; has_lines && i < value.size(); ++i) {
        out << (follows_basis ? fmt::format("# {} of element {}: ", field.key, i + 1) : "")
            << (value[i].is_array() ? '[' + plain(value[i]) + ']' : plain(value[i])) << '\n';
    }
}

void write_whole(std::ostream& out, const Answer& answer, const WriteOptions& options) {
    std::visit(
        [&](const auto& whole) {
            if constexpr (requires { write(out, whole, options); }) {
                write(out, whole, options);
            }
        },
        answer.whole);
}

/// For an answer to which the library's own JSON does not do justice.
void write_json(std::ostream& out, const Answer& answer, WriteOptions options) {
    std::stringstream text;
    write_whole(text, answer, options);
    Json json{{"status", to_string(*answer.status)}};
    if (const Ideal* const list = std::get_if<Ideal>(&answer.whole)) {
        const Json all = Json::parse(text);
        json["variables"] = list->ring().variables();
        if (all.contains("algebraic")) {
            json["algebraic"] = all["algebraic"];
        }
        json["polynomials"] = all["polynomials"];
    } else if (!std::holds_alternative<std::monostate>(answer.whole)) {
        json = Json::parse(text);
    }
    for (const Field& field : answer.fields) {
        json[field.key] = std::visit(ToJson(), field.value);
    }
    if (!answer.caveat.empty()) {
        json["caveat"] = answer.caveat;
    }
    options.statistics = options.statistics && !answer.statistics.empty();
    detail::finish(out, std::move(json), answer.statistics, options);
}

void write_answer(std::ostream& out, const Answer& answer, const Arguments& arguments) {
    const bool lacks_status =
        answer.status && (std::holds_alternative<Ideal>(answer.whole) ||
                          std::holds_alternative<std::monostate>(answer.whole));
    if (arguments.write.format == Format::json && (lacks_status || !answer.fields.empty())) {
        write_json(out, answer, arguments.write);
        return;
    }
    if (arguments.wants_script()) {
        arguments.note(answer.caveat);
    } else if (lacks_status) {
        out << "# status: " << to_string(*answer.status) << '\n'
            << (answer.caveat.empty() ? "" : "# " + answer.caveat + '\n');
    }
    write_whole(out, answer, arguments.write);
    for (const Field& field : answer.fields) {
        write_field(out, field, std::holds_alternative<Basis>(answer.whole));
    }
}

Statistics statistics_of(const Basis& basis, std::chrono::duration<double> writing) {
    Statistics statistics = basis.statistics();
    statistics["seconds_writing"] = writing.count();
    if (!basis.ring().parameters().empty()) {
        statistics["leading_factors"] = plain(ToJson()(leading_factors(basis)));
    }
    return statistics;
}

}  // namespace

ExitCode run_command(Arguments arguments, Host& host, std::ostream& out) {
    for (const Option& option : arguments.command->options) {
        if (option.adds_field && arguments.given.contains(option.name) &&
            arguments.wants_script()) {
            throw InputError("this result can be written as text or json only");
        }
    }
    host.attend(arguments);
    arguments.spares_components = arguments.prints_text = arguments.write.format == Format::text;
    Answer answer = run(arguments, read_inputs(arguments, host));
    host.make_way();
    const auto start = std::chrono::steady_clock::now();
    write_answer(out, answer, arguments);
    if (const Basis* const basis = std::get_if<Basis>(&answer.whole)) {
        if (arguments.write.statistics && arguments.write.format != Format::json) {
            answer.statistics = statistics_of(*basis, std::chrono::steady_clock::now() - start);
        }
        host.retire(*basis);
    }
    report(answer.statistics, arguments.write, host);
    return answer.yes ? done : no;
}

void report(const Statistics& statistics, const WriteOptions& options, Host& host) {
    if (!options.statistics || options.format == Format::json) {
        return;
    }
    for (const auto& [name, value] : statistics) {
        const double* const seconds = std::get_if<double>(&value);
        const auto text = [](const auto& held) { return fmt::to_string(held); };
        host.say(name + ": " +
                 (seconds != nullptr ? fmt::format("{:.3f}", *seconds) : std::visit(text, value)));
    }
}

}  // namespace gbmod::table
