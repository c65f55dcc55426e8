/** The type that each Arrow type is read as. */
import { SashframeError } from "../../plan/errors.ts";
import {
  arrayType,
  BIGINT,
  BOOLEAN,
  DATE,
  type DataType,
  DOUBLE,
  decimalType,
  FLOAT,
  INT,
  mapType,
  SMALLINT,
  STRING,
  structType,
  TIMESTAMP,
  TINYINT,
  VOID,
} from "../../plan/types/data-type.ts";
import { type ArrowField, INTERVAL_KEY, TypeId } from "./arrow-shapes.ts";
import { DAY_TO_SECOND, decimalForm, intervalNamed, YEAR_TO_MONTH } from "./foreign-values.ts";
import { MIXED_INTERVAL, WALL_CLOCK } from "./interim-types.ts";

/** An unsigned integer takes the next wider type, as in Spark. */
export function integerType(bits: number, signed: boolean): DataType {
  const types = [TINYINT, SMALLINT, INT, BIGINT, decimalType(20, 0)];
  return types[Math.log2(bits) - (signed ? 3 : 2)];
}

function intervalType(field: ArrowField, widest: DataType): DataType {
  const named = intervalNamed(field.metadata?.get(INTERVAL_KEY));
  return named?.kind === widest.kind ? named : widest;
}

export function typeOfArrow(field: ArrowField): DataType {
  const { type } = field;
  switch (type.typeId) {
    case TypeId.null:
      return VOID;
    case TypeId.bool:
      return BOOLEAN;
    case TypeId.int:
      return integerType(type.bitWidth, type.isSigned);
    case TypeId.float:
      return type.precision === 2 ? DOUBLE : FLOAT;
    case TypeId.decimal:
      return decimalForm(type.precision, type.scale).type;
    case TypeId.date:
      return DATE;
    case TypeId.timestamp:
      return type.timezone ? TIMESTAMP : WALL_CLOCK;
    case TypeId.duration:
      return intervalType(field, DAY_TO_SECOND);
    case TypeId.interval:
      if (type.unit === 2) {
        return MIXED_INTERVAL;
      }
      return intervalType(field, type.unit === 0 ? YEAR_TO_MONTH : DAY_TO_SECOND);
    case TypeId.utf8:
    case TypeId.largeUtf8:
    case TypeId.utf8View:
    case TypeId.binary:
    case TypeId.largeBinary:
    case TypeId.binaryView:
    case TypeId.fixedSizeBinary:
    case TypeId.time:
      return STRING;
    case TypeId.dictionary:
      return typeOfArrow({ name: field.name, type: type.dictionary });
    case TypeId.list:
    case TypeId.largeList:
    case TypeId.fixedSizeList:
      return arrayType(typeOfArrow(type.children[0]));
    case TypeId.map: {
      const [key, value] = type.children[0].type.children.map(typeOfArrow);
      return mapType(key, value);
    }
    case TypeId.struct:
      return structType(
        type.children.map((part) => ({ name: part.name, type: typeOfArrow(part) })),
      );
  }
  throw new SashframeError(
    "UNSUPPORTED",
    `The column \`${field.name}\` has the Arrow type ${type}, which cannot be read. Leave it out or cast it first.`,
    { column: field.name },
  );
}
