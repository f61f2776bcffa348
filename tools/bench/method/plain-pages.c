/* The pages benchmark's yardstick: FIFO, LRU and Clock as a C programmer would first write them.
 * plain-pages TRACE fifo|lru|clock FRAMES prints the faults. TRACE has a decimal page on each line. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Frames count from 1. Frame 0 ends every chain, and closes the list from oldest to newest. */
static struct {
  unsigned long long page;
  int same_hash, before, after, referenced;
} *frames;
static int *chains;
static unsigned chain_count;

static int *link_to(unsigned long long page) {
  int *link = chains + (unsigned)page % chain_count;
  while (*link != 0 && frames[*link].page != page) link = &frames[*link].same_hash;
  return link;
}

static void send_to_back(int frame) {
  frames[frames[frame].before].after = frames[frame].after;
  frames[frames[frame].after].before = frames[frame].before;
  frames[frame].before = frames[0].before;
  frames[frame].after = 0;
  frames[frames[0].before].after = frame;
  frames[0].before = frame;
}

int main(int argc, char **argv) {
  if (argc != 4 || !freopen(argv[1], "r", stdin)) return 2;
  const int is_lru = strcmp(argv[2], "lru") == 0, is_clock = strcmp(argv[2], "clock") == 0;
  const int size = atoi(argv[3]);
  frames = calloc(size + 1, sizeof *frames);
  chains = calloc(chain_count = 2 * size + 1, sizeof *chains);
  for (int frame = 0; frame <= size; frame++) {
    frames[frame].after = (frame + 1) % (size + 1);
    frames[frames[frame].after].before = frame;
  }

  long faults = 0;
  char text[32];
  while (fgets(text, sizeof text, stdin)) {
    const unsigned long long page = strtoull(text, NULL, 10);
    int frame = *link_to(page);
    const int missed = frame == 0;
    if (missed) {
      for (frame = frames[0].after; is_clock && frames[frame].referenced; frame = frames[0].after) {
        frames[frame].referenced = 0;
        send_to_back(frame);
      }
      if (faults++ >= size) *link_to(frames[frame].page) = frames[frame].same_hash;
      frames[frame].page = page;
      frames[frame].same_hash = 0;
      *link_to(page) = frame;
    }
    frames[frame].referenced = 1;
    if (missed || is_lru) send_to_back(frame);
  }
  printf("%ld\n", faults);
}
