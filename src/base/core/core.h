/* What every module stands on: vectors, frames, point views, jobs and the box-method contract. */
#ifndef MB_CORE_H
#define MB_CORE_H

#include "base/core/frame.h"
#include "base/core/job.h"
#include "base/core/method.h"
#include "base/core/points.h"
#include "base/core/rodrigues.h"
#include "base/core/vec3.h"

#endif
