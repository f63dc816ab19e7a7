#include "lib/text/json.hpp"

#include <nlohmann/json.hpp>
#include <ostream>

#include "lib/text/printer.hpp"

namespace gbmod::detail {
namespace {

using Json = nlohmann::ordered_json;

Json describe(const Ring& ring, Status status) {
    return {{"status", to_string(status)},
            {"variables", ring.variables()},
            {"parameters", ring.parameters()},
            {"characteristic", std::to_string(ring.characteristic())},
            {"order", ring.order().to_string()}};
}

void finish(std::ostream& out, Json& json, const Statistics& statistics,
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

}  // namespace

void write_json(std::ostream& out, const Basis& basis, const WriteOptions& options) {
    Json json = describe(basis.ring(), basis.status());
    Json& list = json["basis"] = Json::array();
    for (std::string& text : to_strings(basis.polynomials(), options)) {
        list.push_back(std::move(text));
    }
    json["generic"] = !basis.ring().parameters().empty();
    json["leading_factors"] = to_strings(leading_factors(basis), {});
    finish(out, json, basis.statistics(), options);
}

void write_json(std::ostream& out, const Verdict& verdict, const WriteOptions& options) {
    Json json{{"status", to_string(Status::proved)},
              {"accepted", verdict.accepted},
              {"reason", verdict.accepted ? Json() : Json(verdict.reason)}};
    finish(out, json, verdict.statistics, options);
}

}  // namespace gbmod::detail
