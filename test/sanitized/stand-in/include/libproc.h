#pragma once

#include <cstdint>

#define PROC_PIDPATHINFO_MAXSIZE 4096

int proc_listallpids(void* buffer, int bytes);
int proc_pidpath(int pid, void* buffer, uint32_t bytes);
