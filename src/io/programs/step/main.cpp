/* minbox-read-step: reads a STEP file with OpenCASCADE, refuses one that has lost anything, and
 * sends its bodies and where the assembly places them. */
#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <cstring>
#include <map>
#include <set>
#include <sstream>
#include <unordered_map>

#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Interface_Check.hxx>
#include <Interface_CheckIterator.hxx>
#include <Interface_EntityIterator.hxx>
#include <Interface_Graph.hxx>
#include <STEPConstruct_ExternRefs.hxx>
#include <STEPControl_Reader.hxx>
#include <Standard_Failure.hxx>
#include <StepBasic_Product.hxx>
#include <StepBasic_ProductDefinition.hxx>
#include <StepBasic_ProductDefinitionFormation.hxx>
#include <StepData_StepModel.hxx>
#include <StepRepr_NextAssemblyUsageOccurrence.hxx>
#include <StepShape_ManifoldSolidBrep.hxx>
#include <TCollection_HAsciiString.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Compound.hxx>
#include <TopoDS_Iterator.hxx>
#include <TransferBRep.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>

#include "body.h"
#include "io/programs/common/program.h"

namespace
{

using entity = Handle(Standard_Transient);

struct step_file {
    std::string text;
    STEPControl_Reader reader;
    Handle(StepData_StepModel) model;
    Handle(Transfer_TransientProcess) transfer;

    TopoDS_Shape shape_of(const entity &source) const
    {
        return TransferBRep::ShapeResult(transfer, source);
    }

    std::string label_of(const entity &source) const
    {
        return "#" + std::to_string(model->IdentLabel(source));
    }

    bool mentions(const char *word) const
    {
        return text.find(word) != std::string::npos;
    }

    template <typename T> std::vector<Handle(T)> all() const
    {
        std::vector<Handle(T)> found;
        for (int i = 1; i <= model->NbEntities(); ++i) {
            if (const auto next = Handle(T)::DownCast(model->Value(i))) {
                found.push_back(next);
            }
        }
        return found;
    }
};

std::string text_of(const Handle(TCollection_HAsciiString) & text)
{
    const std::string whole = text ? text->ToCString() : "";
    const size_t first = whole.find_first_not_of(' ');
    return first == std::string::npos
               ? ""
               : whole.substr(first, whole.find_last_not_of(' ') - first + 1);
}

std::string name_of(const Handle(StepBasic_ProductDefinition) & definition)
{
    const auto formation = definition->Formation();
    const auto product = formation ? formation->OfProduct() : Handle(StepBasic_Product)();
    const std::string name = product ? text_of(product->Name()) : "";
    return name.empty() && product ? text_of(product->Id()) : name;
}

bool has_any(const TopoDS_Shape &shape, TopAbs_ShapeEnum type)
{
    return !shape.IsNull() && TopExp_Explorer(shape, type).More();
}

/* A face that is only triangles has no surface. Older versions do not read it at all. */
bool has_surfaces(const TopoDS_Shape &shape)
{
    for (TopExp_Explorer faces(shape, TopAbs_FACE); faces.More(); faces.Next()) {
        if (!BRep_Tool::Surface(TopoDS::Face(faces.Current()))) {
            return false;
        }
    }
    return has_any(shape, TopAbs_FACE);
}

/* ---- Refusals: OpenCASCADE reports success for all of these ---------------------------------- */

[[noreturn]] void fail_as_damaged(const std::string &cause)
{
    mb::fail("the STEP file is damaged: " + cause + "; export it again");
}

/* Sound files have loose ends among their fonts, colours, dates and dimensions. */
bool bears_on_shape(const entity &source)
{
    const std::string type = source->DynamicType()->Name();
    const auto is_in_type = [&](const char *word) { return type.find(word) != std::string::npos; };
    const auto shape = {
        "StepGeom_",  "StepShape_",        "Transformation", "ShapeRepresentation",
        "MappedItem", "RepresentationMap", "AssemblyUsage",  "ProductDefinitionShape",
        "Unit"};
    const auto annotation = {"Dimension", "Tolerance", "Qualif", "UncertaintyMeasure"};
    return std::any_of(shape.begin(), shape.end(), is_in_type) &&
           std::none_of(annotation.begin(), annotation.end(), is_in_type);
}

/* Pairs of an entity's number and one that it refers to. OpenCASCADE drops a missing member from a
 * list, and does not tell whose list it was. */
std::vector<std::pair<long, long>> list_references(const std::string &text)
{
    std::vector<std::pair<long, long>> references;
    long owner = 0;
    for (const char *at = std::strpbrk(text.c_str(), "#'/"); at; at = std::strpbrk(at, "#'/")) {
        if (*at == '#') {
            char *end = nullptr;
            const long number = std::strtol(at + 1, &end, 10);
            at = end + std::strspn(end, " \t\r\n");
            if (*at == '=') {
                owner = number;
            } else {
                references.emplace_back(owner, number);
            }
        } else if (*at == '\'' || at[1] == '*') { /* a string or a comment */
            const char *const end = std::strstr(at + 1, *at == '\'' ? "'" : "*/");
            at = end ? end + 1 : "";
        } else {
            ++at;
        }
    }
    return references;
}

void check_references(const step_file &file)
{
    std::unordered_map<long, entity> entities;
    for (int i = 1; i <= file.model->NbEntities(); ++i) {
        entities.emplace(file.model->IdentLabel(file.model->Value(i)), file.model->Value(i));
    }
    for (const auto &[from, to] : list_references(file.text)) {
        if (entities.count(to) == 0 && entities.count(from) > 0 && bears_on_shape(entities[from])) {
            fail_as_damaged("#" + std::to_string(from) + " refers to #" + std::to_string(to) +
                            ", which is missing or unreadable");
        }
    }
}

bool is_in_body_or_placement(const Interface_Graph &graph, const entity &source,
                             std::set<const void *> &seen)
{
    bool is_in = source->IsKind("StepShape_SolidModel") ||
                 source->IsKind("StepShape_ShellBasedSurfaceModel") ||
                 source->IsKind("StepRepr_ItemDefinedTransformation");
    if (seen.insert(source.get()).second) {
        for (auto owners = graph.Sharings(source); owners.More() && !is_in; owners.Next()) {
            is_in = is_in_body_or_placement(graph, owners.Value(), seen);
        }
    }
    return is_in;
}

/* An entity with parameters of the wrong kind is read only in part. A name that is not a string
 * does no harm. */
void check_entities(const step_file &file)
{
    std::set<const void *> seen;
    for (int i = 1; i <= file.model->NbEntities(); ++i) {
        const entity source = file.model->Value(i);
        const Handle(Interface_Check) &check = file.model->Check(i, true);
        for (int k = 1; k <= check->NbFails(); ++k) {
            const std::string message = text_of(check->Fail(k));
            if (message.find("String") == std::string::npos &&
                is_in_body_or_placement(file.reader.WS()->Graph(), source, seen)) {
                fail_as_damaged(file.label_of(source) + " is invalid (" + message + ")");
            }
        }
    }
}

void check_other_files(const step_file &file)
{
    STEPConstruct_ExternRefs references(file.reader.WS());
    references.LoadExternRefs();
    for (int i = 1; i <= references.NbExternRefs(); ++i) {
        const Handle(StepBasic_ProductDefinition) part = references.ProdDef(i);
        if (part && !has_any(file.shape_of(part), TopAbs_EDGE)) {
            const char *const name = references.FileName(i);
            mb::refuse("the assembly refers to other files, such as '" +
                       std::string(name ? name : "") + "'; export it as a single STEP file");
        }
    }
}

/* Triangles may also accompany the surfaces of a part, and then nothing is lost. */
void check_tessellation(const step_file &file)
{
    if (!file.mentions("TESSELLATED_SOLID") && !file.mentions("TESSELLATED_SHELL") &&
        !file.mentions("TESSELLATED_SHAPE_REPRESENTATION")) {
        return;
    }
    bool is_whole = has_surfaces(file.reader.OneShape());
    for (const auto &part : file.all<StepBasic_ProductDefinition>()) {
        is_whole = is_whole && has_surfaces(file.shape_of(part));
    }
    if (!is_whole) {
        mb::refuse("a part in this STEP file is only tessellated; export it with its exact "
                   "surfaces (B-rep), or as STL or 3MF");
    }
}

void check_transfer(const step_file &file)
{
    const Interface_CheckIterator checks = file.transfer->CheckList(true);
    for (checks.Start(); checks.More(); checks.Next()) {
        const Handle(Interface_Check) &check = checks.Value();
        if (check->HasFailed()) {
            fail_as_damaged("OpenCASCADE cannot build " +
                            (check->HasEntity() ? file.label_of(check->Entity()) : "an entity") +
                            " (" + text_of(check->Fail(1)) + ")");
        }
    }
    for (const auto &solid : file.all<StepShape_SolidModel>()) {
        if (!solid->IsKind(STANDARD_TYPE(StepShape_ManifoldSolidBrep))) {
            mb::refuse("the solid " + file.label_of(solid) +
                       " is given as a construction; export it with its surfaces (B-rep)");
        }
        if (!has_any(file.shape_of(solid), TopAbs_FACE)) {
            fail_as_damaged("the solid " + file.label_of(solid) +
                            " is lost, or belongs to no part");
        }
    }
    for (const auto &use : file.all<StepRepr_NextAssemblyUsageOccurrence>()) {
        const Handle(StepBasic_ProductDefinition) part = use->RelatedProductDefinition();
        const Handle(StepBasic_ProductDefinition) whole = use->RelatingProductDefinition();
        if (!part || !whole ||
            (has_any(file.shape_of(part), TopAbs_FACE) &&
             !(has_any(file.shape_of(use), TopAbs_FACE) &&
               has_any(file.shape_of(whole), TopAbs_FACE)))) {
            fail_as_damaged("the instance " + file.label_of(use) + " is lost");
        }
    }
}

void load(step_file &file)
{
    if (!file.mentions("ISO-10303-21")) {
        mb::fail("this is not a STEP file: it does not begin with ISO-10303-21");
    }
    if (!file.mentions("END-ISO-10303-21")) {
        mb::fail("the STEP file is cut short: it does not end with END-ISO-10303-21");
    }
    std::istringstream stream(file.text);
    if (file.reader.ReadStream("part", stream) != IFSelect_RetDone) {
        fail_as_damaged("its syntax is invalid");
    }
    file.model = file.reader.StepModel();
    check_references(file);
    check_entities(file);
    file.reader.TransferRoots();
    file.transfer = file.reader.WS()->TransferReader()->TransientProcess();
    if (file.transfer) {
        check_other_files(file);
        check_tessellation(file);
        check_transfer(file);
    }
    if (!has_any(file.reader.OneShape(), TopAbs_EDGE)) {
        mb::refuse(file.mentions("IFCPROJECT")
                       ? "this is an IFC building model, not a STEP part; convert it to glTF or OBJ"
                       : "the STEP file holds no solid, face or curve");
    }
}

/* OpenCASCADE has converted all lengths to millimetres, which also stand for a mix of units. */
double unit_of(step_file &file)
{
    static const std::map<std::string, double> millimetres = {
        {"centimetre", 10}, {"metre", 1000}, {"kilometre", 1e6}, {"inch", 25.4}, {"foot", 304.8}};
    NCollection_Sequence<TCollection_AsciiString> lengths;
    NCollection_Sequence<TCollection_AsciiString> angles;
    NCollection_Sequence<TCollection_AsciiString> solid_angles;
    file.reader.FileUnits(lengths, angles, solid_angles);
    std::set<double> units;
    for (TCollection_AsciiString name : lengths) {
        name.LowerCase();
        const auto known = millimetres.find(name.ToCString());
        units.insert(known == millimetres.end() ? 1 : known->second);
    }
    return units.empty() ? 0 : units.size() == 1 ? *units.begin() : 1;
}

/* ---- The assembly ---------------------------------------------------------------------------- */

struct named_shape {
    TopoDS_Shape shape;
    std::string name;
};

/* One instance of a product, with its own shapes but not those of the products inside it. */
struct part {
    std::string path;
    std::vector<named_shape> solids;
    std::vector<TopoDS_Shape> faces, curves;
};

struct assembly {
    std::map<const TopoDS_TShape *, std::string> product_names, solid_names;
    std::vector<part> parts;

    /* A path leaves out the top product, unless that is the part itself. */
    void visit(const TopoDS_Shape &shape, size_t owner, int depth)
    {
        const auto product = product_names.find(shape.TShape().get());
        if (product != product_names.end()) {
            const std::string above = depth > 1 ? parts[owner].path + "/" : "";
            owner = parts.size();
            parts.push_back({above + product->second, {}, {}, {}});
            ++depth;
        }
        const auto solid = solid_names.find(shape.TShape().get());
        const TopAbs_ShapeEnum type = shape.ShapeType();
        if (solid != solid_names.end()) {
            parts[owner].solids.push_back({shape, solid->second});
        } else if (type == TopAbs_SOLID || (type == TopAbs_SHELL && BRep_Tool::IsClosed(shape))) {
            parts[owner].solids.push_back({shape, ""});
        } else if (type == TopAbs_SHELL || type == TopAbs_FACE) {
            parts[owner].faces.push_back(shape);
        } else if (type == TopAbs_WIRE || type == TopAbs_EDGE) {
            parts[owner].curves.push_back(shape);
        } else {
            for (TopoDS_Iterator inner(shape); inner.More(); inner.Next()) {
                visit(inner.Value(), owner, depth);
            }
        }
    }
};

std::vector<part> list_parts(const step_file &file)
{
    assembly tree = {{}, {}, {part{}}};
    for (const auto &product : file.all<StepBasic_ProductDefinition>()) {
        tree.product_names.emplace(file.shape_of(product).TShape().get(), name_of(product));
    }
    for (const auto &solid : file.all<StepShape_ManifoldSolidBrep>()) {
        const std::string name = text_of(solid->Name());
        tree.solid_names.emplace(file.shape_of(solid).TShape().get(), name == "NONE" ? "" : name);
    }
    tree.visit(file.reader.OneShape(), 0, 0);
    return tree.parts;
}

TopoDS_Shape compound_of(const std::vector<TopoDS_Shape> &shapes)
{
    TopoDS_Compound compound;
    const BRep_Builder builder;
    builder.MakeCompound(compound);
    for (const TopoDS_Shape &shape : shapes) {
        builder.Add(compound, shape);
    }
    return compound;
}

/* A part is its solids. Beside them, loose faces are datum planes and the like. A part without a
 * solid is its faces, and curves count only in a file that has nothing else. */
std::vector<named_shape> bodies_of(const part &each, bool takes_curves)
{
    const std::vector<TopoDS_Shape> &loose = takes_curves ? each.curves : each.faces;
    if (each.solids.empty() && !loose.empty()) {
        return {{compound_of(loose), ""}};
    }
    return each.solids;
}

void tell_what_is_left_out(const std::vector<part> &parts)
{
    size_t count = 0;
    for (const part &each : parts) {
        count += each.solids.empty() ? 0 : each.faces.size();
    }
    if (count > 0) {
        mb_send_notice(("a part with solids is measured by them; loose surfaces left out: " +
                        std::to_string(count))
                           .c_str());
    }
}

/* ---- The reply ------------------------------------------------------------------------------- */

template <typename T> void send_all(const std::vector<T> &items)
{
    mb_send(items.data(), items.size() * sizeof(T));
}

void send_body(const TopoDS_Shape &shape, const mb_step_request &request)
{
    mb::body body;
    body.shape = shape;
    body.size = mb::size_of(shape);
    mb::add_pieces(body);
    const double deviation = mb::add_mesh(body);
    mb::send(mb_step_body{body.pieces.size(), body.controls.size(), body.segments.size(),
                          body.vertices.size(), body.triangles.size(),
                          request.wants_volumes ? mb::volume_of(shape) : std::nan(""),
                          request.wants_volumes ? mb::area_of(shape) : std::nan(""),
                          mb::inner_radius_of(shape), deviation});
    send_all(body.pieces);
    send_all(body.controls);
    send_all(body.segments);
    send_all(body.vertices);
    send_all(body.triangles);
}

struct instance {
    mb_step_instance header;
    std::string name;
};

instance instance_of(const part &owner, const std::vector<named_shape> &bodies, size_t i)
{
    instance made = {{}, owner.path};
    if (bodies.size() > 1) {
        made.name += (owner.path.empty() ? "" : "/") +
                     (bodies[i].name.empty() ? "body " + std::to_string(i + 1) : bodies[i].name);
    }
    const gp_Trsf placement = bodies[i].shape.Location().Transformation();
    for (int row = 0; row < 3; ++row) {
        for (int column = 0; column < 4; ++column) {
            made.header.matrix[row][column] = placement.Value(row + 1, column + 1);
        }
    }
    made.header.begins_part = i == 0;
    made.header.part_name_length = static_cast<uint32_t>(owner.path.size());
    made.header.name_length = made.name.size();
    return made;
}

void send_parts(step_file &file, const mb_step_request &request)
{
    const std::vector<part> parts = list_parts(file);
    tell_what_is_left_out(parts);
    const bool takes_curves = !has_any(file.reader.OneShape(), TopAbs_FACE);
    std::map<const TopoDS_TShape *, size_t> numbers;
    std::vector<TopoDS_Shape> shapes;
    std::vector<instance> instances;
    for (const part &each : parts) {
        const std::vector<named_shape> bodies = bodies_of(each, takes_curves);
        for (size_t i = 0; i < bodies.size(); ++i) {
            const auto [entry, is_new] =
                numbers.emplace(bodies[i].shape.TShape().get(), shapes.size());
            if (is_new) {
                shapes.push_back(bodies[i].shape.Located(TopLoc_Location()));
            }
            instances.push_back(instance_of(each, bodies, i));
            instances.back().header.body = entry->second;
        }
    }
    mb::send(mb_step_summary{unit_of(file), shapes.size(), instances.size()});
    for (const TopoDS_Shape &shape : shapes) {
        send_body(shape, request);
    }
    for (const instance &each : instances) {
        mb::send(each.header);
        mb_send(each.name.data(), each.name.size());
    }
}

void serve()
{
    const auto request = mb::receive<mb_step_request>();
    static step_file file; /* so that the reply need not wait for its destruction */
    file.text = mb::receive_block();
    try {
        load(file);
        send_parts(file, request);
    } catch (const Standard_Failure &failure) {
        std::ostringstream message;
        message << "OpenCASCADE cannot read this file: " << failure;
        mb::fail(message.str());
    }
}

} // namespace

int main()
{
    mb::run_program<serve>("OpenCASCADE");
}
