#include "lib/write/json.hpp"

#include <ostream>

#include <gbmod/error.hpp>

#include "lib/write/printer.hpp"

namespace gbmod::detail {

bool wants_json(const WriteOptions& options) {
    if (options.format != Format::text && options.format != Format::json) {
        throw InputError("this result can be written as text or json only");
    }
    return options.format == Format::json;
}

Json describe(const Ring& ring, Status status) {
    Json json{{"status", to_string(status)},
              {"variables", ring.variables()},
              {"parameters", ring.parameters()},
              {"characteristic", std::to_string(ring.characteristic())},
              {"order", ring.order().to_string()}};
    if (const std::vector<std::string> list = definition_texts(ring); !list.empty()) {
        json["algebraic"] = list;
    }
    return json;
}

void finish(std::ostream& out, Json json, const Statistics& statistics,
            const WriteOptions& options) {
    if (options.statistics) {
        Json& stats = json["stats"] = Json::object();
        for (const auto& [name, value] : statistics) {
            stats[name] = std::visit([](const auto& held) { return Json(held); }, value);
        }
    }
    out.width(2);
    out << json << '\n';
}

void write_json(std::ostream& out, const Basis& basis, const WriteOptions& options) {
    Json json = describe(basis.ring(), basis.status());
    Json& list = json["basis"] = Json::array();
    for (std::string& text : to_strings(basis.polynomials(), options)) {
        list.push_back(std::move(text));
    }
    json["generic"] = !basis.ring().parameters().empty();
    json["leading_factors"] = to_strings(leading_factors(basis), {});
    finish(out, std::move(json), basis.statistics(), options);
}

void write_json(std::ostream& out, const Ideal& ideal, const WriteOptions& options) {
    Json json = describe(ideal.ring(), Status::proved);
    json["polynomials"] = to_strings(ideal, options);
    finish(out, std::move(json), {}, options);
}

}  // namespace gbmod::detail
