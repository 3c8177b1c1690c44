/* A CAD file has exact surfaces beside its mesh. The commands that can enclose those do, and the
 * others say how far the mesh may lie from them. */
#include "task.h"

/* A named method runs on points, as do the list of ties and the certificate. */
static bool takes_shapes(const mb_request *request)
{
    const minbox_options options = mb_library_options(request, request->given);
    return request->command->takes_shapes &&
           (options.method == MINBOX_METHOD_DEFAULT || options.method == MINBOX_METHOD_CERTIFIED) &&
           !mb_given(request,
                     MB_WITH(IMPROVE) | MB_WITH(ALL) | MB_WITH(CERTIFICATE) | MB_WITH(CERTIFY));
}

void mb_attach_model(mb_result *result)
{
    const mb_task *task = result->task;
    const minbox_file *input = &task->input;
    const bool is_whole = !task->keeps_only_xy &&
                          !mb_given(task->request, MB_WITH(FLOOR) | MB_WITH(DROP_STRAYS)) &&
                          (input->label_models != NULL || !mb_has_labels(task));
    if (is_whole) {
        result->model =
            input->label_models != NULL ? input->label_models[result->part.index] : input->model;
    }
    result->deviation = result->model != NULL ? result->model->deviation : task->deviation;
    result->exact =
        result->model != NULL && takes_shapes(task->request) ? &result->model->shape : NULL;
}
