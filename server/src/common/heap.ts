// Node aborts when its heap is full, and nothing can catch that. Work that could fill it asks first.
import { getHeapStatistics } from 'node:v8';

export function heapLeft(): number {
  const { heap_size_limit: limit, used_heap_size: used } = getHeapStatistics();
  return limit - used;
}
