import type { LabelKind } from "./checks";
import type { MarginRule } from "./margin-rule";
import { MulticlassClassifier } from "./multiclass-classifier";
import { OnlineClassifier } from "./online-classifier";
import { OnlineRegressor } from "./online-regressor";
import type { ScoringModel } from "./scoring-model";

/** Anything that the trainer, the scorer and model files accept. */
export type Learner = ScoringModel | MulticlassClassifier;

export function membersOf(model: Learner): readonly ScoringModel[] {
  return model instanceof MulticlassClassifier ? model.members : [model];
}

export function classCountOf(model: Learner): number | undefined {
  return model instanceof MulticlassClassifier ? model.classCount : undefined;
}

export function labelKindOf(model: Learner): LabelKind {
  return model instanceof OnlineRegressor ? "real" : classCountOf(model);
}

export function marginRuleOf(model: Learner): MarginRule | undefined {
  return model instanceof OnlineClassifier ? model.marginRule() : undefined;
}
