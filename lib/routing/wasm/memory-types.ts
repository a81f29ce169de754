// What crosses into the kernels is always a number. These types tell the compiler which kind.
declare const kind: unique symbol;

/** A place in kernel memory, which the kernels call `usize`. */
export type Address = number & { readonly [kind]: string };

/** The address of one of the kernels' structs. */
export type Pointer<Name extends string> = number & { readonly [kind]: Name };

export type FieldType = 'u32' | 'i32' | 'f64' | 'bool';

/** The layout of a struct: its size, and each field's offset and type. */
export interface Struct<Name extends string, Fields> {
  readonly bytes: number;
  readonly fields: Readonly<Record<keyof Fields, readonly [offset: number, type: FieldType]>>;
  readonly [kind]?: [Name, Fields];
}

/** The address `bytes` further on. In an array of structs it points to the same kind. */
export function advance<Start extends Address>(address: Start, bytes: number): Start {
  return (address + bytes) as Start;
}

/** `NoInfer`, which the TypeScript 5.0 in notebooks lacks. */
export type Given<T> = [T][T extends unknown ? 0 : never];
