export interface Tall {
  height: number;
}

export const unit = 'cm';
