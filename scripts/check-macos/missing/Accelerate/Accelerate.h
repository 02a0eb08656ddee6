// The functions of vDSP that JUCE calls, for floats and for doubles.
#pragma once

// JUCE 8 counts on getting these with it.
#include <dispatch/dispatch.h>
#include <os/workgroup.h>

typedef unsigned long vDSP_Length;

#define AXSPEC_VDSP(T, D)                                                                   \
  void vDSP_vclr##D(T*, long, vDSP_Length);                                                 \
  void vDSP_vfill##D(const T*, T*, long, vDSP_Length);                                      \
  void vDSP_vabs##D(const T*, long, T*, long, vDSP_Length);                                 \
  void vDSP_vneg##D(const T*, long, T*, long, vDSP_Length);                                 \
  void vDSP_vsadd##D(const T*, long, const T*, T*, long, vDSP_Length);                      \
  void vDSP_vsmul##D(const T*, long, const T*, T*, long, vDSP_Length);                      \
  void vDSP_vclip##D(const T*, long, const T*, const T*, T*, long, vDSP_Length);            \
  void vDSP_vadd##D(const T*, long, const T*, long, T*, long, vDSP_Length);                 \
  void vDSP_vsub##D(const T*, long, const T*, long, T*, long, vDSP_Length);                 \
  void vDSP_vmul##D(const T*, long, const T*, long, T*, long, vDSP_Length);                 \
  void vDSP_vmin##D(const T*, long, const T*, long, T*, long, vDSP_Length);                 \
  void vDSP_vmax##D(const T*, long, const T*, long, T*, long, vDSP_Length);                 \
  void vDSP_vsma##D(const T*, long, const T*, const T*, long, T*, long, vDSP_Length);       \
  void vDSP_vma##D(const T*, long, const T*, long, const T*, long, T*, long, vDSP_Length);

extern "C" {
AXSPEC_VDSP(float, )
AXSPEC_VDSP(double, D)
}
