/** Records joined through their LINK fields, first in and first out. */
export class Chain<Item extends { link: Item | undefined }> implements Iterable<Item> {
  length = 0;
  first: Item | undefined = undefined;
  private last: Item | undefined = undefined;

  push(item: Item): void {
    item.link = undefined;
    if (this.first && this.last) this.last.link = item;
    else this.first = item;
    this.last = item;
    this.length++;
  }

  shift(): Item | undefined {
    const { first } = this;
    if (first) this.delete(first);
    return first;
  }

  /** The item must be on the chain. */
  delete(item: Item): void {
    let before: Item | undefined;
    for (let other = this.first; other && other !== item; other = other.link) before = other;
    if (before) before.link = item.link;
    else this.first = item.link;
    if (!item.link) this.last = before;
    this.length--;
  }

  *[Symbol.iterator](): Iterator<Item> {
    for (let item = this.first; item; item = item.link) yield item;
  }
}
