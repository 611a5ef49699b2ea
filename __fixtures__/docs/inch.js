export const unit = 'in';
