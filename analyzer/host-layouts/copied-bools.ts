/** A C# `bool` has four bytes when it is marshalled, and one when its struct is copied from memory. */
import type { Member } from './place-members.ts';
import { isPadding } from './words.ts';

/** The members with one-byte bools, if three bytes of padding after a `bool` show that the struct is copied. */
export function narrowCopiedBools(members: Member[]): Member[] {
  const isBool = ({ type, shape }: Member): boolean => /^(bool|(System\.)?Boolean)$/.test(type) && shape.size === 4;
  const paddingAfter = (at: number): number => {
    const next = members[at + 1];
    return next && isPadding(next.name) && next.shape.size && next.shape.size < 4
      ? next.shape.size + paddingAfter(at + 1)
      : 0;
  };
  if (!members.some((member, at) => isBool(member) && paddingAfter(at) % 4 === 3)) return members;
  return members.map((member) =>
    isBool(member) ? { ...member, shape: { ...member.shape, size: 1, align: 1 } } : member,
  );
}
