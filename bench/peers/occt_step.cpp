#include "peers/occt_step.h"

#include <BRepBndLib.hxx>
#include <BRep_Builder.hxx>
#include <Bnd_OBB.hxx>
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <STEPControl_Reader.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS_Compound.hxx>

static TopoDS_Compound &solids()
{
    static TopoDS_Compound compound;
    return compound;
}

void peer_occt_read_step(const char *path)
{
    Message::DefaultMessenger()->ChangePrinters().Clear();
    STEPControl_Reader reader;
    reader.ReadFile(path);
    reader.TransferRoots();
    const BRep_Builder builder;
    builder.MakeCompound(solids());
    for (TopExp_Explorer each(reader.OneShape(), TopAbs_SOLID); each.More(); each.Next()) {
        builder.Add(solids(), each.Current());
    }
}

double peer_occt_step_box_volume(void)
{
    Bnd_OBB box;
    BRepBndLib::AddOBB(solids(), box, false, true, false);
    return 8 * box.XHSize() * box.YHSize() * box.ZHSize();
}
